package plugin;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageFactory;
import org.beamweight.api.stage.StageSettings;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Someone else's bundle, written for 1.1.0: a format, and a stage that calls the job service. */
public final class Plugin implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(ParticleFormat.class, new Tally(), null);
        context.registerService(StageFactory.class, new Thin(context), null);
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
        public Recognition recognise(Path path, byte[] head) {
            return path.toString().endsWith(".tally") ? Recognition.nearly("holds only a count") : Recognition.NO;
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

    /** Cuts the beam, and thins it to 20 particles. */
    private record Thin(BundleContext context) implements StageFactory {
        @Override
        public String type() {
            return "thin";
        }

        @Override
        public Stage create(StageSettings settings) {
            JobOptions options = JobOptions.defaults().with("where", settings.oneOrMany("where").get(0));
            ReweightRequest request = ReweightRequest.defaults().withCount(20);
            return (beam, notes, progress) -> {
                JobService jobs = context.getService(context.getServiceReference(JobService.class));
                JobOutcome outcome = jobs.reweight(beam, options, request, JobListener.of(notes, progress));
                notes.accept("hello from 1.1.0");
                return outcome.particles();
            };
        }
    }
}
