package org.beamweight.handoff.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Unit;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.TextRows;

/** The further columns of numbers in a table, which travel with their particle. */
final class TableRecords {
    private static final Map<String, String> IDS =
            Map.of("id", ParticleRecord.ID, "parentid", ParticleRecord.PARENT_ID);

    final List<ParticleRecord> records = new ArrayList<>();

    /** The text of each record's heading, by the record's name. */
    final Map<String, String> headings = new HashMap<>();

    private final List<Integer> columns = new ArrayList<>();
    private final List<String> strange = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    /** Takes the columns that have a name, and a number in the first row. */
    TableRecords(Columns table, TextRows firstRow) {
        for (int c : table.others) {
            Heading heading = table.headings.get(c);
            boolean isIndex = heading.key().isEmpty() || heading.key().matches("-|unnamed:\\d+");
            if (!isIndex && firstRow.isNumber(c)) {
                add(c, heading, firstRow);
            } else if (!isIndex) {
                leftOut.add(Numbers.quoted(heading.text()));
            }
        }
    }

    void read(TextRows row, long[] bits) {
        for (int r = 0; r < bits.length; r++) {
            int c = columns.get(r);
            bits[r] = records.get(r).type() == ParticleRecord.Type.REAL
                    ? Double.doubleToRawLongBits(row.isEmpty(c) ? Double.NaN : row.number(c))
                    : row.whole(c);
        }
    }

    void noteStrange(Consumer<String> notes) {
        if (!leftOut.isEmpty()) {
            notes.accept("left out, because the first row has no number there: " + String.join(", ", leftOut));
        }
        if (!strange.isEmpty()) {
            notes.accept(
                    "not understood as a coordinate or the weight, so copied with each particle and not conserved: "
                            + String.join(", ", strange) + "; --columns gives other names and units");
        }
    }

    private void add(int c, Heading heading, TextRows firstRow) {
        ParticleRecord record = asRecord(heading);
        if (headings.putIfAbsent(record.name(), heading.text()) != null) {
            throw firstRow.error("in the header above, two columns are named " + Numbers.quoted(heading.text()));
        }
        columns.add(c);
        records.add(record);
        if (record.type() == ParticleRecord.Type.REAL && !ParticleRecord.SPIN.contains(record.name())) {
            strange.add(Numbers.quoted(heading.text()));
        }
    }

    /** A unit that cannot be read stays a part of the name. */
    private ParticleRecord asRecord(Heading heading) {
        String id = IDS.get(heading.key());
        if (id != null && !headings.containsKey(id)) {
            return new ParticleRecord(id, ParticleRecord.Type.UNSIGNED);
        }
        Optional<Unit> unit = Spelling.exact(heading.unit());
        return unit.isPresent() && !headings.containsKey(heading.label())
                ? new ParticleRecord(heading.label(), ParticleRecord.Type.REAL).withUnit(unit.get())
                : new ParticleRecord(heading.text(), ParticleRecord.Type.REAL);
    }
}
