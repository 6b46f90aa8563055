package org.beamweight.hdf5.openpmd;

import java.util.Arrays;
import org.beamweight.api.BeamDescription;
import java.nio.ByteBuffer;
import org.beamweight.hdf5.h5.H5File;
import java.util.Map;
import java.util.Objects;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/** The particles of a stored species: values per real particle, with varying offsets folded in. */
record SpeciesSource(BeamDescription description, Template template, Map<String, Column> components) implements ParticleSource {
    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        H5File.guarded(() -> {
            readWeights(firstRow, rows, block);
            for (Field field : template.fields()) {
                if (field.role() == Field.Role.COORDINATE && block.content().hasCoordinates()) {
                    readCoordinate(field, firstRow, rows, block);
                } else if (block.content().hasRecords() && !field.recordNames().isEmpty()) {
                    readRecord(field, firstRow, rows, block);
                }
            }
            return block;
        });
    }

    private void readWeights(long first, int rows, ParticleBlock block) {
        double[] weights = block.weights();
        Column status = components.get(Template.STATUS);
        if (status == null) {
            Arrays.fill(block.status(), 0, rows, ParticleBlock.ALIVE);
        } else {
            status.read(first, rows, weights);
            for (int i = 0; i < rows; i++) {
                block.status()[i] = weights[i] == 1 ? ParticleBlock.ALIVE : weights[i] == 0 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
            }
        }
        Column weight = components.get(template.weight().path());
        if (weight == null) { Arrays.fill(weights, 0, rows, 1); } else { weight.read(first, rows, weights); }
        for (int i = 0; i < rows && template.weightSign() < 0; i++) { weights[i] = 0 - weights[i]; }
    }

    private void readCoordinate(Field field, long first, int rows, ParticleBlock block) {
        int index = template.fields().indexOf(field);
        double[] values = block.coordinates()[index];
        component(field).read(first, rows, values);
        Scaling.byWeight(values, rows, block.weights(), template.weight().unitSI(), -field.weightPower());
        Column offset = components.get(Template.offsetOf(field.path()));
        if (offset != null && !offset.isConstant()) {
            double[] offsets = new double[rows];
            offset.read(first, rows, offsets);
            Scaling.addOffsets(values, rows, offsets, offset.unitSI(), field.unitSI(), description.coordinates().get(index), 1);
        }
    }

    private void readRecord(Field field, long first, int rows, ParticleBlock block) {
        int index = description.indexOfRecord(field.path());
        long[] bits = block.records()[index];
        Column component = component(field);
        if (field.role() == Field.Role.BYTES) {
            component.array().read(first, rows, bytes -> unpack(bytes, field.rowBytes(), rows, block.records(), index));
        } else if (field.role() == Field.Role.INTEGERS && component.array().type().isInteger()) {
            component.array().readLongs(first, rows, bits);
        } else {
            double[] values = new double[rows];
            component.read(first, rows, values);
            Scaling.byWeight(values, rows, block.weights(), template.weight().unitSI(), -field.weightPower());
            for (int i = 0; i < rows; i++) {
                bits[i] = field.role() == Field.Role.REALS ? Double.doubleToRawLongBits(values[i]) : unsigned(values[i]);
            }
        }
    }

    private static long unsigned(double id) { return id >= 0x1p63 ? (long) (id - 0x1p64) : (long) id; }

    private static void unpack(ByteBuffer bytes, int rowBytes, int rows, long[][] records, int firstWord) {
        for (int i = 0; i < rows; i++) {
            for (int b = 0; b < rowBytes; b++) {
                long[] word = records[firstWord + b / 8];
                word[i] = (b % 8 == 0 ? 0 : word[i]) | (bytes.get() & 0xFFL) << 8 * (b % 8);
            }
        }
    }

    private Column component(Field field) { return Objects.requireNonNull(components.get(field.path())); }
}
