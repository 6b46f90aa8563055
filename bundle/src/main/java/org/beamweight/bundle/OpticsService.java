package org.beamweight.bundle;

import static org.beamweight.api.Kinematics.PX;
import static org.beamweight.api.Kinematics.PY;
import static org.beamweight.api.Kinematics.PZ;
import static org.beamweight.api.Kinematics.T;
import static org.beamweight.api.Kinematics.X;
import static org.beamweight.api.Kinematics.Y;
import static org.beamweight.api.Kinematics.momentum;

import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Units;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.stage.BeamOptics;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** The {@link BeamOptics}, as a Declarative Services component and a {@link ServiceLoader} provider. */
@Component
public final class OpticsService implements BeamOptics {
    private final Lifetime lifetime = new Lifetime();

    /** Changes row {@code i} of a block in Cartesian coordinates at a screen. */
    private interface Action {
        void act(ParticleBlock block, int i, Design design);
    }

    /** The reference particle: mc and momentum in kg m/s, and velocity in m/s. */
    private record Design(double mc, double momentum, double velocity) {}

    @Override
    public Element drift(double length) {
        return element(length, (block, i, design) -> {
            double[][] s = block.coordinates();
            requireForward(s[PZ][i]);
            s[X][i] += length * s[PX][i] / s[PZ][i];
            s[Y][i] += length * s[PY][i] / s[PZ][i];
            s[T][i] += length * (Math.hypot(momentum(s, i), design.mc) / (Units.C * s[PZ][i]) - 1 / design.velocity);
        });
    }

    @Override
    public Element matrix(double[][] given, double length) {
        if (given.length != 6 || Stream.of(given).anyMatch(row -> row.length != 6)) {
            throw new InvalidOptionException("matrix must have 6 rows of 6 numbers");
        }
        double[][] matrix = Stream.of(given).map(double[]::clone).toArray(double[][]::new);
        return element(length, (block, i, design) -> {
            double[][] s = block.coordinates();
            requireForward(s[PZ][i]);
            double[] in = {
                s[X][i],
                s[PX][i] / s[PZ][i],
                s[Y][i],
                s[PY][i] / s[PZ][i],
                -design.velocity * s[T][i],
                momentum(s, i) / design.momentum - 1
            };
            double[] out = new double[6];
            for (int a = 0; a < 6; a++) {
                for (int b = 0; b < 6; b++) {
                    out[a] += matrix[a][b] * in[b];
                }
            }
            s[X][i] = out[0];
            s[Y][i] = out[2];
            s[T][i] = -out[4] / design.velocity;
            s[PZ][i] = design.momentum * (1 + out[5]) / Math.sqrt(1 + out[1] * out[1] + out[3] * out[3]);
            s[PX][i] = out[1] * s[PZ][i];
            s[PY][i] = out[3] * s[PZ][i];
        });
    }

    @Override
    public Element aperture(Shape shape, double halfX, double halfY) {
        if (!(halfX > 0 && halfY > 0)) {
            throw new InvalidOptionException("the half-widths x and y must be positive");
        }
        boolean ellipse = shape == Shape.ELLIPSE;
        return element(0, (block, i, design) -> {
            double x = block.coordinates()[X][i] / halfX;
            double y = block.coordinates()[Y][i] / halfY;
            if ((ellipse ? x * x + y * y : Math.max(x * x, y * y)) > 1) {
                block.status()[i] = ParticleBlock.LOST;
            }
        });
    }

    @Deactivate
    void stop() {
        lifetime.end();
    }

    private Element element(double length, Action action) {
        return (beam, notes, execution) -> {
            ParticleSource screen = beam instanceof Passed
                    ? beam
                    : new Conversion(beam, Layout.cartesian(Sampling.SCREEN))
                            .view(
                                    notes,
                                    Scanners.local(lifetime.limit(execution)).of(beam));
            BeamDescription before = screen.description();
            double betaGamma = before.reference()
                    .betaGamma()
                    .orElseThrow(() ->
                            new BeamweightException("it needs the particle type; give the read stage a particle"));
            double mc = before.species().orElseThrow().massKg() * Units.C;
            Design design = new Design(mc, betaGamma * mc, Units.C * betaGamma / Math.hypot(1, betaGamma));
            BeamDescription.Builder after = before.toBuilder()
                    .reference(ReferenceParticle.of(
                            betaGamma,
                            before.reference().timeSeconds().orElseThrow() + length / design.velocity,
                            before.reference().zMetres().orElseThrow() + length));
            return new Passed(
                    after.coordinates(Layout.cartesian(Sampling.SCREEN).coordinates(after.build()))
                            .build(),
                    screen,
                    action,
                    design);
        };
    }

    private static void requireForward(double pz) {
        if (!(pz > 0)) {
            throw new BeamweightException(
                    "a particle is at rest or moves backwards; put a stage of type = \"cut\" with where = \"pz > 0\" before this one");
        }
    }

    /** A beam behind an element, computed as it is read, so that it need not fit in memory. */
    private record Passed(BeamDescription description, ParticleSource source, Action action, Design design)
            implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            // An aperture needs coordinates even when the reader wants only the status.
            ParticleBlock full = block.content().hasCoordinates()
                    ? block
                    : new ParticleBlock(description, rows, ParticleBlock.Content.ALL);
            source.read(firstRow, rows, full);
            for (int i = 0; i < rows; i++) {
                if (full.isLive(i)) {
                    action.act(full, i, design);
                }
            }
            System.arraycopy(full.weights(), 0, block.weights(), 0, rows);
            System.arraycopy(full.status(), 0, block.status(), 0, rows);
            for (int r = 0; r < block.records().length; r++) {
                System.arraycopy(full.records()[r], 0, block.records()[r], 0, rows);
            }
        }
    }
}
