package org.beamweight.bundle.doubt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Moments;

/**
 * A few thousand live rows from several places in a beam. A wrong unit or a repeated column shows in these as well as
 * in all rows, so the checks cost no pass. The rows depend on the beam alone.
 */
final class Glimpse {
    private static final int RUNS = 4;
    private static final int RUN_ROWS = 1024;

    final BeamDescription beam;
    final Kinematics kinematics;

    /** The number of live rows that were found. */
    final int rows;

    /** Whether any of them waits at a cathode. */
    final boolean atCathode;

    private final double[][] coordinates;
    private final double[] weights;
    private final ParticleValues values;
    private final long rowsRead;

    Glimpse(ParticleSource source) {
        beam = source.description();
        kinematics = new Kinematics(beam);
        rowsRead = Math.min(beam.count(), RUNS * RUN_ROWS);
        coordinates = new double[beam.coordinates().size()][(int) rowsRead];
        weights = new double[(int) rowsRead];
        int runs = rowsRead == beam.count() ? (int) Math.min(1, rowsRead) : RUNS;
        int found = 0;
        boolean waiting = false;
        for (int run = 0; run < runs; run++) {
            int length = (int) rowsRead / runs;
            ParticleBlock block = new ParticleBlock(beam, length, ParticleBlock.Content.COORDINATES);
            read(source, beam.count() / runs * run, block);
            for (int i = 0; i < length; i++) {
                // Bad weights are refused later, with their row.
                if (block.isLive(i) && block.weights()[i] > 0) {
                    for (int c = 0; c < coordinates.length; c++) {
                        coordinates[c][found] = block.coordinates()[c][i];
                    }
                    weights[found++] = block.weights()[i];
                    waiting |= block.status()[i] == ParticleBlock.NOT_EMITTED;
                }
            }
        }
        rows = found;
        atCathode = waiting;
        values = kinematics.of(coordinates, rows);
    }

    private static void read(ParticleSource source, long firstRow, ParticleBlock block) {
        try {
            source.read(firstRow, block.capacity(), block);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            // Scala and Kotlin throw checked exceptions without declaring them.
            throw new BeamweightException("cannot read the beam: " + e, e);
        }
    }

    /** In SI units; NaN where the beam does not determine it. */
    double[] values(Variable variable) {
        return values.get(variable);
    }

    Moments moments(double[]... columns) {
        return Moments.of(columns, Arrays.copyOf(weights, rows));
    }

    double mean(Variable variable) {
        return moments(values(variable)).mean(0);
    }

    double sigma(Variable variable) {
        return moments(values(variable)).sigma(0);
    }

    /** Whether the coordinate at this index differs between the rows. */
    boolean varies(int coordinate) {
        return IntStream.range(1, rows).anyMatch(i -> coordinates[coordinate][i] != coordinates[coordinate][0]);
    }

    boolean isZero(int coordinate) {
        return IntStream.range(0, rows).allMatch(i -> coordinates[coordinate][i] == 0)
                && beam.coordinates().get(coordinate).offsetSI() == 0;
    }

    /** The mean velocity along z in m/s. Without a mass, the particles are taken to be as fast as light. */
    double meanVelocity() {
        double[] p = values(Variable.P);
        double[] pz = values(Variable.PZ);
        double[] velocity = new double[rows];
        boolean hasMass = beam.species().isPresent();
        Arrays.setAll(velocity, i -> pz[i] * (hasMass ? kinematics.velocityPerMomentum(p[i]) : Units.C / p[i]));
        return moments(velocity).mean(0);
    }

    /** An estimate of the whole beam's live weight. */
    double totalWeight() {
        return Arrays.stream(weights, 0, rows).sum() * beam.count() / rowsRead;
    }
}
