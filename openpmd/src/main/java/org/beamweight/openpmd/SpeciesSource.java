package org.beamweight.openpmd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Offset;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attribute;
import org.jspecify.annotations.Nullable;

/** The particles of a stored species: values per real particle, with varying offsets folded in. */
final class SpeciesSource implements ParticleSource {
    private final BeamDescription description;
    private final Template template;
    private final Map<String, Column> components;
    private final @Nullable Column weight;
    private final @Nullable Column status;
    private final List<Field> coordinateFields;
    private final List<Field> recordFields;

    SpeciesSource(BeamDescription description, Template template, Map<String, Column> components) {
        this.description = description;
        this.template = template;
        this.components = components;
        weight = template.weights().blank()
                ? null
                : components.get(template.weights().path());
        status = components.get(Records.STATUS);
        coordinateFields = description.coordinates().stream()
                .map(coordinate -> template.field(coordinate.name()).orElseThrow())
                .toList();
        recordFields = template.fields().stream()
                .filter(field -> !field.recordNames().isEmpty())
                .toList();
    }

    @Override
    public BeamDescription description() {
        return description;
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        readWeights(firstRow, rows, block);
        for (int c = 0; c < coordinateFields.size() && block.content().hasCoordinates(); c++) {
            readCoordinate(c, firstRow, rows, block);
        }
        for (int r = 0; r < recordFields.size() && block.content().hasRecords(); r++) {
            readRecord(recordFields.get(r), firstRow, rows, block);
        }
    }

    private void readWeights(long first, int rows, ParticleBlock block) {
        double[] weights = block.weights();
        if (status == null) {
            Arrays.fill(block.status(), 0, rows, ParticleBlock.ALIVE);
        } else {
            status.read(first, rows, weights);
            for (int i = 0; i < rows; i++) {
                block.status()[i] = weights[i] == 1
                        ? ParticleBlock.ALIVE
                        : weights[i] == 0 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
            }
        }
        if (weight == null) {
            Arrays.fill(weights, 0, rows, 1);
        } else {
            weight.read(first, rows, weights);
        }
        for (int i = 0; i < rows && template.weights().sign() < 0; i++) {
            weights[i] = 0 - weights[i];
        }
    }

    private void readCoordinate(int index, long first, int rows, ParticleBlock block) {
        Field field = coordinateFields.get(index);
        double[] values = block.coordinates()[index];
        component(field.path()).read(first, rows, values);
        field.scale().load(values, rows, block.weights(), template.weights().perWeight());
        Offset offset = template.offsets().get(field.path());
        if (offset != null) {
            double[] offsets = new double[rows];
            component(offset.path()).read(first, rows, offsets);
            offset.add(values, rows, offsets, 1);
        }
    }

    private void readRecord(Field field, long first, int rows, ParticleBlock block) {
        int index = description.indexOfRecord(field.path());
        long[] bits = block.records()[index];
        Column component = component(field.path());
        if (field.role() == Field.Role.BYTES) {
            component.array().read(first, rows, bytes -> unpack(bytes, field.rowBytes(), rows, block.records(), index));
        } else if (field.role() == Field.Role.INTEGERS && component.isConstant()) {
            Attribute value = component.attributes().get("value").orElseThrow();
            long[] constant = new long[1];
            value.type().toLongs(ByteBuffer.wrap(value.bytes()), 1, constant);
            Arrays.fill(bits, 0, rows, constant[0]);
        } else if (field.role() == Field.Role.INTEGERS
                && component.array().type().isInteger()) {
            component.array().readLongs(first, rows, bits);
        } else {
            double[] values = new double[rows];
            component.read(first, rows, values);
            field.scale().load(values, rows, block.weights(), template.weights().perWeight());
            for (int i = 0; i < rows; i++) {
                bits[i] =
                        field.role() == Field.Role.REALS ? Double.doubleToRawLongBits(values[i]) : unsigned(values[i]);
            }
        }
    }

    private static long unsigned(double id) {
        return id >= 0x1p63 ? (long) (id - 0x1p64) : (long) id;
    }

    private static void unpack(ByteBuffer bytes, int rowBytes, int rows, long[][] records, int firstWord) {
        for (int i = 0; i < rows; i++) {
            for (int b = 0; b < rowBytes; b++) {
                long[] word = records[firstWord + b / 8];
                word[i] = (b % 8 == 0 ? 0 : word[i]) | (bytes.get() & 0xFFL) << 8 * (b % 8);
            }
        }
    }

    private Column component(String path) {
        return Objects.requireNonNull(components.get(path));
    }
}
