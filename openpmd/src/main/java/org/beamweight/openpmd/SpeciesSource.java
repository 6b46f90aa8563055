package org.beamweight.openpmd;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.jspecify.annotations.Nullable;

/** The particles of a stored species: values per real particle, with varying offsets folded in. */
final class SpeciesSource implements ParticleSource {
    private final BeamDescription description;
    private final Template template;
    private final Map<String, Column> components;
    private final @Nullable Column weight;
    private final @Nullable Column status;
    private final double weightUnitSI;
    private final List<StoredCoordinate> coordinates = new ArrayList<>();
    private final List<Field> recordFields;

    /** A coordinate's component, and its offset's if that varies. */
    private record StoredCoordinate(
            Field field, Column values, @Nullable Column offsets) {}

    SpeciesSource(BeamDescription description, Template template, Map<String, Column> components) {
        this.description = description;
        this.template = template;
        this.components = components;
        weight = components.get(template.weight().path());
        status = components.get(Template.STATUS);
        weightUnitSI = template.weight().unitSI();
        for (Coordinate coordinate : description.coordinates()) {
            Field field = template.field(coordinate.name()).orElseThrow();
            Column offsets = components.get(Template.offsetOf(field.path()));
            coordinates.add(new StoredCoordinate(
                    field, component(field), offsets == null || offsets.isConstant() ? null : offsets));
        }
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
        for (int c = 0; c < coordinates.size() && block.content().hasCoordinates(); c++) {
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
        for (int i = 0; i < rows && template.weightSign() < 0; i++) {
            weights[i] = 0 - weights[i];
        }
    }

    private void readCoordinate(int index, long first, int rows, ParticleBlock block) {
        Field field = coordinates.get(index).field;
        double[] values = block.coordinates()[index];
        coordinates.get(index).values.read(first, rows, values);
        Scaling.byWeight(values, rows, block.weights(), weightUnitSI, -field.weightPower());
        Column offset = coordinates.get(index).offsets;
        if (offset != null) {
            double[] offsets = new double[rows];
            offset.read(first, rows, offsets);
            Scaling.addOffsets(
                    values,
                    rows,
                    offsets,
                    offset.unitSI(),
                    field.unitSI(),
                    description.coordinates().get(index),
                    1);
        }
    }

    private void readRecord(Field field, long first, int rows, ParticleBlock block) {
        int index = description.indexOfRecord(field.path());
        long[] bits = block.records()[index];
        Column component = component(field);
        if (field.role() == Field.Role.BYTES) {
            component.array().read(first, rows, bytes -> unpack(bytes, field.rowBytes(), rows, block.records(), index));
        } else if (field.role() == Field.Role.INTEGERS
                && component.array().type().isInteger()) {
            component.array().readLongs(first, rows, bits);
        } else {
            double[] values = new double[rows];
            component.read(first, rows, values);
            Scaling.byWeight(values, rows, block.weights(), weightUnitSI, -field.weightPower());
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

    private Column component(Field field) {
        return Objects.requireNonNull(components.get(field.path()));
    }
}
