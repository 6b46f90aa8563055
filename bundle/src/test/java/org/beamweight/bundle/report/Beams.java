package org.beamweight.bundle.report;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.job.BeamInspector;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.physics.BeamHistograms;

/** Beams whose figures are known, and the real services to measure them. */
final class Beams {
    static final BeamInspector INSPECTOR =
            ServiceLoader.load(BeamInspector.class).findFirst().orElseThrow();
    static final double COULOMBS = 100e-12;

    private Beams() {}

    static BeamDescription.Builder electrons(Quantity... coordinates) {
        return BeamDescription.named("beam")
                .species(Species.ELECTRON)
                .weightUnit(WeightUnit.PARTICLES)
                .coordinates(coordinates);
    }

    /** 100 pC in equal weights. {@code row} gives the coordinates of the row with this index. */
    static ArraySource of(BeamDescription.Builder beam, int count, BiFunction<Integer, Random, double[]> row) {
        Random random = new Random(1);
        double[][] coordinates = new double[beam.build().coordinates().size()][count];
        for (int i = 0; i < count; i++) {
            double[] values = row.apply(i, random);
            for (int c = 0; c < values.length; c++) {
                coordinates[c][i] = values[c];
            }
        }
        double[] weights = new double[count];
        Arrays.fill(weights, COULOMBS / Units.E / count);
        return new ArraySource(beam.build(), coordinates, weights);
    }

    /**
     * Flat over 30 um at uz = 200, which is 1 kA. Its slices have emittances of 2 and 0.5 mm mrad, and a spread of 0.1
     * in uz under a chirp of 30.
     */
    static ArraySource bunch(int count) {
        return of(sixD(), count, (i, random) -> {
            double along = (i + 0.5) / count - 0.5;
            double x = random.nextGaussian();
            return new double[] {
                20e-6 * x,
                10e-6 * random.nextGaussian(),
                30e-6 * along,
                0.1 * random.nextGaussian() + 0.2 * x,
                0.05 * random.nextGaussian(),
                200 + 30 * along + 0.1 * random.nextGaussian()
            };
        });
    }

    /** A warm plasma. Only its last {@code energetic} rows are a bunch, at uz = 200. */
    static ArraySource plasma(int count, int energetic) {
        return of(sixD(), count, (i, random) -> new double[] {
            1e-5 * random.nextGaussian(),
            1e-5 * random.nextGaussian(),
            1e-3 + 1e-4 * random.nextDouble(),
            0.1 * random.nextGaussian(),
            0.1 * random.nextGaussian(),
            0.1 * random.nextGaussian() + (i >= count - energetic ? 200 : 0)
        });
    }

    static BeamDescription.Builder sixD() {
        return electrons(Quantity.X, Quantity.Y, Quantity.Z, Quantity.UX, Quantity.UY, Quantity.UZ);
    }

    static List<MeasuredBeam> measured(ParticleSource... beams) {
        return Arrays.stream(beams)
                .map(beam -> (MeasuredBeam) INSPECTOR.inspect(beam, Execution.DEFAULT))
                .toList();
    }

    static BeamHistograms histograms(ParticleSource beam) {
        List<MeasuredBeam> one = measured(beam);
        return one.get(0).tally("binning", new BeamHistograms(new Views(one).plan(0)));
    }
}
