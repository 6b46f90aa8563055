package org.beamweight.bundle.edit;

import java.util.Arrays;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Unit;
import org.beamweight.bundle.math.Vectors;

/** Several beams in Cartesian coordinates, one after the other, with z and t measured from the first one's origin. */
record JoinedBeam(BeamDescription description, List<Part> parts) implements ParticleSource {
    /** One of the beams, with the factor that takes its weights to the common unit and the number added to its ids. */
    record Part(ParticleSource beam, double weightFactor, long idShift) {}

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        long start = 0;
        for (Part part : parts) {
            long end = start + part.beam.description().count();
            long from = Math.max(start, firstRow);
            long count = Math.min(end, firstRow + rows) - from;
            if (count > 0) {
                ParticleBlock raw = new ParticleBlock(part.beam.description(), (int) count, block.content());
                part.beam.read(from - start, (int) count, raw);
                place(part, raw, block, (int) (from - firstRow));
            }
            start = end;
        }
    }

    private void place(Part part, ParticleBlock raw, ParticleBlock block, int at) {
        int rows = raw.capacity();
        Vectors.scale(raw.weights(), part.weightFactor, rows);
        System.arraycopy(raw.weights(), 0, block.weights(), at, rows);
        System.arraycopy(raw.status(), 0, block.status(), at, rows);
        BeamDescription own = part.beam.description();
        for (int c = 0;
                block.content().hasCoordinates() && c < own.coordinates().size();
                c++) {
            double gap = description.coordinates().get(c).offsetSI()
                    - own.coordinates().get(c).offsetSI();
            Vectors.subtract(raw.coordinates()[c], gap, rows);
            System.arraycopy(raw.coordinates()[c], 0, block.coordinates()[c], at, rows);
        }
        for (int r = 0;
                block.content().hasRecords() && r < description.records().size();
                r++) {
            ParticleRecord record = description.records().get(r);
            int index = own.indexOfRecord(record.name());
            long[] bits = raw.records()[index];
            double factor = own.records().get(index).unit().orElse(Unit.ONE).scaleSI()
                    / record.unit().orElse(Unit.ONE).scaleSI();
            if (factor != 1) {
                Arrays.setAll(bits, i -> Double.doubleToLongBits(Double.longBitsToDouble(bits[i]) * factor));
            } else if (record.name().equals(ParticleRecord.ID)) {
                Arrays.setAll(bits, i -> bits[i] + part.idShift);
            }
            System.arraycopy(bits, 0, block.records()[r], at, rows);
        }
    }
}
