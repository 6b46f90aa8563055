package org.beamweight.bundle.job;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.job.JobOptions;

/** Beams for the job's tests, in SI units. */
final class Dumps {
    static final double MC = Species.ELECTRON.massKg() * Units.C;
    static final BeamDescription ELECTRONS = BeamDescription.named("electrons")
            .species(Species.ELECTRON)
            .weightUnit(WeightUnit.PARTICLES)
            .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.PX, Quantity.PY, Quantity.PZ)
            .records(List.of(new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED)))
            .build();

    private Dumps() {}

    /** A warm plasma, in which every {@code period}th row belongs to a bunch with uz near 100. The id is the row. */
    static ArraySource plasma(int rows, int period) {
        Random random = new Random(1);
        double[][] x = new double[6][rows];
        double[] w = new double[rows];
        for (int i = 0; i < rows; i++) {
            for (int c = 0; c < 3; c++) {
                x[c][i] = 1e-5 * random.nextGaussian();
                x[3 + c][i] = 0.3 * MC * random.nextGaussian();
            }
            x[2][i] += 1e-3;
            x[5][i] += i % period == 0 ? MC * (100 + 3 * random.nextGaussian()) : 0;
            w[i] = 1000 * (1 + random.nextDouble());
        }
        return new ArraySource(
                ELECTRONS, x, w, new long[][] {LongStream.range(0, rows).toArray()}, new byte[rows]);
    }

    static JobOptions where(String... cuts) {
        JobOptions options = JobOptions.defaults();
        for (String cut : cuts) {
            options = options.with("where", cut);
        }
        return options;
    }

    static double mean(ArraySource beam, int column) {
        Coordinate coordinate = beam.description().coordinates().get(column);
        double sum = IntStream.range(0, beam.weights().length)
                .mapToDouble(i -> beam.weights()[i] * beam.coordinate(column)[i])
                .sum();
        return sum / Arrays.stream(beam.weights()).sum() * coordinate.unitSI() + coordinate.offsetSI();
    }
}
