package plugin;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageFactory;
import org.beamweight.api.stage.StageHook;
import org.beamweight.api.stage.StageSettings;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Someone else's bundle, written for 1.0.1: a format, a stage, a hook and a weight function. */
public final class Plugin implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(ParticleFormat.class, new Tally(), null);
        context.registerService(StageFactory.class, new Greeting(), null);
        context.registerService(WeightFunction.class, new Flat(), null);
        context.registerService(
                StageHook.class,
                (boundary, beam, progress) -> Optional.empty(),
                new Hashtable<>(Map.of(StageHook.NAME, "idle")));
    }

    @Override
    public void stop(BundleContext context) {}

    /** Writes the number of particles. */
    private static final class Tally implements ParticleFormat {
        @Override
        public String name() {
            return "tally";
        }

        @Override
        public List<String> extensions() {
            return List.of("tally");
        }

        @Override
        public Sampling sampling() {
            return Sampling.ANY;
        }

        @Override
        public List<Coordinate> coordinates(BeamDescription beam) {
            return Layout.cartesian(sampling()).coordinates(beam);
        }

        @Override
        public boolean recognises(byte[] head) {
            return false;
        }

        @Override
        public ParticleFile open(Path file, ReadOptions options) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
            byte[] count = Long.toString(beams.get(0).description().count()).getBytes();
            AtomicOutput.write(file, channel -> channel.write(ByteBuffer.wrap(count)));
        }
    }

    private static final class Greeting implements StageFactory {
        @Override
        public String type() {
            return "greeting";
        }

        @Override
        public Stage create(StageSettings settings) {
            String text = settings.text("text");
            return (beam, notes, progress) -> {
                notes.accept(text);
                return beam;
            };
        }
    }

    private static final class Flat implements WeightFunction {
        @Override
        public String name() {
            return "flat";
        }

        @Override
        public double h(double w, double wmean, double wmax, double r) {
            return 1;
        }
    }
}
