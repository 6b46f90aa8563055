package org.beamweight.bundle.physics;

import java.util.OptionalDouble;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Unit;
import org.beamweight.api.WeightUnit;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;

/** The charge of a beam's live particles. Ions in several states each have their own, in a record. */
final class BunchCharge {
    private BunchCharge() {}

    /** The magnitude in C, where the beam determines it. Only a charge in a record costs a pass. */
    static OptionalDouble coulombs(Scanner scanner, double totalWeight) {
        BeamDescription beam = scanner.beam();
        if (beam.coulombsPerWeight().isPresent()) {
            return OptionalDouble.of(beam.coulombsPerWeight().getAsDouble() * totalWeight);
        }
        int index = beam.indexOfRecord("charge");
        if (index < 0 || beam.weightUnit().kind() != WeightUnit.Kind.PARTICLES) {
            return OptionalDouble.empty();
        }
        ParticleRecord record = beam.records().get(index);
        Unit unit = record.unit().orElse(Unit.ONE);
        if (!unit.dimension().equals(Dimension.CHARGE)) {
            return OptionalDouble.empty();
        }
        double sum =
                scanner.run("adding up the charge", new Sum(index, record.type() == ParticleRecord.Type.REAL)).stream()
                        .mapToDouble(part -> part[0])
                        .sum();
        return Double.isFinite(sum)
                ? OptionalDouble.of(
                        Math.abs(sum * unit.scaleSI() * beam.weightUnit().scale()))
                : OptionalDouble.empty();
    }

    private record Sum(int index, boolean real) implements Pass<double[]> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.RECORDS;
        }

        @Override
        public double[] start(int segment) {
            return new double[1];
        }

        @Override
        public void add(double[] sum, long firstRow, int rows, ParticleBlock block) {
            long[] bits = block.records()[index];
            for (int i = 0; i < rows; i++) {
                if (block.isLive(i)) {
                    sum[0] += Math.abs(block.weights()[i]) * (real ? Double.longBitsToDouble(bits[i]) : bits[i]);
                }
            }
        }
    }
}
