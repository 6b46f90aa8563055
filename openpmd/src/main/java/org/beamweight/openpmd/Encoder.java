package org.beamweight.openpmd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Offset;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Scale;
import org.beamweight.openpmd.species.Template;

/** Turns blocks of a beam into the values that a template's fields store. */
final class Encoder {
    private static final long AMREX_VALID = Long.MIN_VALUE;
    private static final int AMREX_CPU_BITS = 24;

    final Template template;
    final List<Field> fields = new ArrayList<>();
    final BeamDescription beam;

    /** Takes the beam's weights to the stored ones. */
    final double weightFactor;

    private final ParticleSource source;
    private final long firstId;
    private final List<String> coordinateNames;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    /** {@code firstId} is where the ids start that a template makes up. */
    Encoder(ParticleSource source, Template template, long firstId, Consumer<String> notes) {
        this.source = source;
        this.template = template;
        this.firstId = firstId;
        beam = source.description();
        weightFactor = template.weights()
                .factorFor(beam)
                .orElseThrow(() -> new BeamweightException("openPMD needs the bunch charge; give it with --charge")
                        .about(JobOption.CHARGE));
        coordinateNames = beam.coordinates().stream().map(Coordinate::name).toList();
        Set<String> carried = new HashSet<>();
        for (Field field : template.fields()) {
            if (field.recordNames().stream().allMatch(name -> beam.indexOfRecord(name) >= 0)) {
                fields.add(field.role() == Field.Role.COORDINATE ? fitted(field) : field);
                carried.addAll(field.recordNames());
            }
        }
        for (ParticleRecord record : beam.records()) {
            if (record.type() != ParticleRecord.Type.OPAQUE && !carried.contains(record.name())) {
                notes.accept("left out the record " + record.name()
                        + ", whose name openPMD cannot take or uses for something else");
            }
        }
    }

    /** The field of a coordinate that the beam may hold in another unit, or from another origin, than the file. */
    private Field fitted(Field field) {
        Coordinate given = beam.coordinates().get(coordinateIndex(field));
        Coordinate stored = template.coordinates().stream()
                .filter(coordinate -> coordinate.name().equals(field.path()))
                .findFirst()
                .orElseThrow();
        // The one change of quantity that needs a factor is from p/mc to the momentum.
        double factor = given.quantity() == stored.quantity() || given.quantity() == Quantity.OTHER
                ? 1
                : new Kinematics(beam).massKg() * Units.C;
        return field.with(new Scale(
                given.unitSI() * factor / stored.unitSI(),
                (given.offsetSI() * factor - stored.offsetSI()) / stored.unitSI(),
                field.scale().weightPower()));
    }

    boolean holdsLost() {
        return template.field(Records.STATUS).isPresent();
    }

    /** The stored values of all coordinates, in the beam's order. */
    double[][] coordinates(ParticleBlock block, int rows) {
        double[][] columns = new double[coordinateNames.size()][];
        fields.stream()
                .filter(field -> field.role() == Field.Role.COORDINATE)
                .forEach(field -> columns[coordinateIndex(field)] = numbers(field, block, rows));
        return columns;
    }

    /** Visits the rows that are written, numbered as in the output. */
    void forEachBlock(ParticleSource.BlockVisitor visitor) {
        long[] written = {0};
        source.forEachBlock(ParticleBlock.Content.ALL, (first, rows, block) -> {
            int kept = block.compact(rows, holdsLost());
            visitor.visit(written[0], kept, block);
            written[0] += kept;
        });
    }

    /** The stored values of a field that holds numbers. */
    double[] numbers(Field field, ParticleBlock block, int rows) {
        double[] values = unscaled(field, block, rows);
        Offset offset = template.offsets().get(field.path());
        if (offset != null && beam.indexOfRecord(offset.path()) >= 0) {
            offset.add(values, rows, unscaled(template.field(offset.path()).orElseThrow(), block, rows), -1);
        }
        field.scale().store(values, rows, block.weights(), template.weights().perWeight() * weightFactor);
        return values;
    }

    private double[] unscaled(Field field, ParticleBlock block, int rows) {
        double[] values = new double[rows];
        switch (field.role()) {
            case COORDINATE -> System.arraycopy(block.coordinates()[coordinateIndex(field)], 0, values, 0, rows);
            case WEIGHT -> scale(block.weights(), weightFactor, values);
            case CONSTANT -> Arrays.fill(values, field.attributes().number("value", 0));
            case STATUS ->
                Arrays.setAll(
                        values,
                        i -> block.status()[i] == ParticleBlock.ALIVE
                                ? 1
                                : block.status()[i] == ParticleBlock.LOST ? 2 : 0);
            case GAMMA -> {
                double mc = beam.species().orElseThrow().massKg() * Units.C;
                Arrays.setAll(values, i -> Math.hypot(1, momentum(block, i) / mc) / field.unitSI());
            }
            case TOTAL_MOMENTUM -> {
                Optional<Field> offset = template.field(Records.offsetOf(field.path()));
                double[] offsets = offset.map(o -> numbers(o, block, rows)).orElse(new double[rows]);
                double offsetUnit = offset.map(Field::unitSI).orElse(1.0);
                Arrays.setAll(values, i -> (momentum(block, i) - offsets[i] * offsetUnit) / field.unitSI());
            }
            case REALS -> {
                long[] bits = bits(field.path(), block);
                Arrays.setAll(values, i -> Double.longBitsToDouble(bits[i]));
            }
            case PLANE -> {
                long[] bits = bits(field.path(), block);
                double plane = field.attributes().number("value", 0);
                Arrays.setAll(values, i -> block.isLive(i) ? plane : Double.longBitsToDouble(bits[i]));
            }
            case INTEGERS -> {
                long[] bits = bits(field.path(), block);
                Arrays.setAll(values, i -> bits[i]);
            }
            default -> Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    /** The bytes of a field, for rows that start at {@code firstRow} of the output. The next call overwrites them. */
    ByteBuffer bytes(Field field, ParticleBlock block, long firstRow, int rows) {
        int size = field.rowBytes();
        if (buffer.capacity() < rows * size) {
            buffer = ByteBuffer.allocate(rows * size).order(ByteOrder.LITTLE_ENDIAN);
        }
        ByteBuffer bytes = buffer.clear();
        if (field.role() == Field.Role.INTEGERS || field.role() == Field.Role.BYTES) {
            long[][] words =
                    field.recordNames().stream().map(name -> bits(name, block)).toArray(long[][]::new);
            for (int i = 0; i < rows; i++) {
                for (int b = 0; b < size; b++) {
                    bytes.put((byte) (words[b / 8][i] >>> 8 * (b % 8)));
                }
            }
        } else if (field.role() == Field.Role.AMREX_ID) {
            for (int i = 0; i < rows; i++) {
                bytes.putLong(AMREX_VALID | firstId + firstRow + i << AMREX_CPU_BITS);
            }
        } else if (size == Double.BYTES) {
            bytes.asDoubleBuffer().put(numbers(field, block, rows));
        } else {
            for (double value : numbers(field, block, rows)) {
                bytes.putInt(field.type().isInteger() ? (int) value : Float.floatToRawIntBits((float) value));
            }
        }
        return bytes.clear().limit(rows * size);
    }

    private static void scale(double[] values, double factor, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = values[i] * factor;
        }
    }

    private double momentum(ParticleBlock block, int row) {
        double squared = 0;
        for (int c = 0; c < block.coordinates().length; c++) {
            Coordinate coordinate = beam.coordinates().get(c);
            if (coordinate.quantity() == Quantity.PX
                    || coordinate.quantity() == Quantity.PY
                    || coordinate.quantity() == Quantity.PZ) {
                double p = block.coordinates()[c][row] * coordinate.unitSI() + coordinate.offsetSI();
                squared += p * p;
            }
        }
        return Math.sqrt(squared);
    }

    private long[] bits(String name, ParticleBlock block) {
        return block.records()[beam.indexOfRecord(name)];
    }

    private int coordinateIndex(Field field) {
        return coordinateNames.indexOf(field.path());
    }
}
