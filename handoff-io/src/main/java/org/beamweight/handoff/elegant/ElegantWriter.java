package org.beamweight.handoff.elegant;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.RecordUnit;

/** Writes beams as the pages of a little-endian binary SDDS file, in the oldest version that holds them. */
final class ElegantWriter {
    private final List<Outgoing> beams;
    private final List<ParticleIds> ids;
    private final Parameters parameters;
    private final Definition idColumn;
    private final List<RecordColumn> records = new ArrayList<>();

    private record RecordColumn(ParticleRecord record, RecordUnit unit, Definition definition) {}

    ElegantWriter(List<Outgoing> beams, Map<String, String> provenance) {
        this.beams = beams;
        if (beams.stream().anyMatch(beam -> beam.rows() > Integer.MAX_VALUE)) {
            throw new BeamweightException("a page holds at most " + Integer.MAX_VALUE + " particles");
        }
        ids = ParticleIds.of(beams);
        parameters = new Parameters(beams, ids, provenance);
        idColumn = Definition.of(
                ElegantFormat.ID_COLUMN,
                ids.stream().anyMatch(ParticleIds::needs64Bits) ? SddsType.ULONG64 : SddsType.LONG,
                "");
        for (ParticleRecord record : beams.get(0).beam().records()) {
            if (holds(record) && !isInIds(record)) {
                records.add(column(record));
            }
        }
        beams.get(0).noteDropped(record -> holds(record) || isInIds(record));
    }

    boolean isTrain() {
        return ids.stream().anyMatch(ParticleIds::isTrain);
    }

    void write(Output out) {
        boolean isLossFile = beams.get(0).beam().indexOf(Quantity.T) < 0;
        List<Definition> columns = new ArrayList<>(isLossFile ? ElegantFormat.LOSS_COLUMNS : ElegantFormat.COLUMNS);
        columns.add(idColumn);
        records.forEach(column -> columns.add(column.definition));
        List<String> lines = new ArrayList<>(List.of(
                "SDDS"
                        + Stream.concat(columns.stream(), parameters.definitions.stream())
                                .mapToInt(one -> one.type().version())
                                .max()
                                .orElse(1),
                "!# little-endian",
                "&description text=\"written by Beamweight\", contents=\""
                        + (isLossFile ? "lost particle coordinates" : "phase space") + "\", &end"));
        parameters.definitions.forEach(parameter -> lines.add(parameter.namelist("parameter")));
        columns.forEach(column -> lines.add(column.namelist("column")));
        out.bytes((String.join("\n", lines) + "\n&data mode=binary, &end\n").getBytes(StandardCharsets.ISO_8859_1));
        for (int p = 0; p < beams.size(); p++) {
            writePage(out, beams.get(p), ids.get(p));
        }
    }

    private void writePage(Output out, Outgoing beam, ParticleIds pageIds) {
        out.room(Integer.BYTES).putInt((int) beam.rows());
        parameters.definitions.forEach(
                parameter -> put(out, parameter.type(), parameters.value(parameter, beam, pageIds)));
        double[] offsets = beam.beam().coordinates().stream()
                .mapToDouble(Coordinate::offsetSI)
                .toArray();
        int[] places = records.stream()
                .mapToInt(column -> beam.beam().indexOfRecord(column.record.name()))
                .toArray();
        beam.forEachRow(ParticleBlock.Content.ALL, (block, i) -> {
            ByteBuffer row = out.room(Long.BYTES * (offsets.length + 1 + places.length));
            for (int c = 0; c < offsets.length; c++) {
                row.putDouble(block.coordinates()[c][i] + offsets[c]);
            }
            idColumn.type().put(row, pageIds.next(block, i));
            for (int r = 0; r < places.length; r++) {
                RecordColumn column = records.get(r);
                column.definition.type().put(row, column.unit.convert(column.record, block.records()[places[r]][i]));
            }
        });
    }

    private static void put(Output out, SddsType type, String value) {
        if (type == SddsType.STRING) {
            out.room(Integer.BYTES).putInt(value.getBytes(StandardCharsets.ISO_8859_1).length);
            out.bytes(value.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            type.put(
                    out.room(type.bytes),
                    type.isNumber() ? type.parse(value.strip()).orElse(0) : (value + " ").charAt(0));
        }
    }

    private boolean isInIds(ParticleRecord record) {
        return record.name().equals(ParticleRecord.ID)
                || record.name().equals(ParticleIds.BUNCH)
                        && ids.get(0).holdBunches()
                        && ownColumn(record).isEmpty();
    }

    /** A column dt would not be read back. */
    private boolean holds(ParticleRecord record) {
        return record.type() != ParticleRecord.Type.OPAQUE
                && record.name().matches("[A-Za-z.:][\\w@:#+%.$&/-]*")
                && !List.of(ElegantFormat.ID_COLUMN, ElegantFormat.TIME_FROM_MEAN)
                        .contains(record.name())
                && !ElegantFormat.isCoordinate(record.name())
                && beams.stream().allMatch(beam -> beam.beam().indexOfRecord(record.name()) >= 0);
    }

    /** Whole numbers take 32 bits where they can, since older tools refuse the version that has 64. */
    private RecordColumn column(ParticleRecord record) {
        Optional<Definition> own = ownColumn(record);
        if (own.isPresent()) {
            return new RecordColumn(record, RecordUnit.NONE, own.get());
        }
        RecordUnit unit = RecordUnit.of(record);
        SddsType type = unit.type(record) == ParticleRecord.Type.REAL
                ? SddsType.DOUBLE
                : fitsLong(record)
                        ? SddsType.LONG
                        : record.type() == ParticleRecord.Type.SIGNED ? SddsType.LONG64 : SddsType.ULONG64;
        int spin = ParticleRecord.SPIN.indexOf(record.name());
        boolean isSpin = spin >= 0 && beams.get(0).beam().indexOfRecord(ElegantFormat.SPIN_COLUMNS.get(spin)) < 0;
        return new RecordColumn(
                record,
                unit,
                Definition.of(isSpin ? ElegantFormat.SPIN_COLUMNS.get(spin) : record.name(), type, unit.symbol()));
    }

    /** The column that the record was read from. New parents may need a wider one. */
    private Optional<Definition> ownColumn(ParticleRecord record) {
        return Parameters.page(beams.get(0)).columns().stream()
                .filter(column ->
                        column.name().equals(record.name()) && !record.name().equals(ParticleRecord.PARENT_ID))
                .findFirst();
    }

    private boolean fitsLong(ParticleRecord record) {
        boolean[] fits = {true};
        for (Outgoing beam : beams) {
            int r = beam.beam().indexOfRecord(record.name());
            beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> fits[0] &= block.records()[r][i] >>> 31 == 0);
        }
        return fits[0];
    }
}
