package org.beamweight.handoff.astra;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.Recognition;
import org.beamweight.handoff.csv.CsvFormat;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Separator;
import org.beamweight.kit.TextLines;

/** Tells ASTRA's rows from any other table of ten numbers. A mistake would add the first row to all the others. */
final class Evidence {
    /** The lines that are looked at: some titles, and enough rows for a mean. */
    private static final int LINES = 120;

    /** ASTRA's own names: beam.ini, and run.0528.001 for the bunch at 5.28 m. */
    private static final Pattern NAME = Pattern.compile("(?i).*\\.(?:astra|ini|\\d{3,6}\\.\\d{3})");

    private Evidence() {}

    static Recognition weigh(String fileName, byte[] head) {
        List<double[]> rows = TextLines.peek(head, LINES).stream()
                .flatMap(line -> row(line).stream())
                .toList();
        // Under a header of names with units, nothing says that the rows are relative to the first.
        if (rows.isEmpty() || new CsvFormat().recognises(head)) {
            return Recognition.NO;
        }
        return NAME.matcher(fileName).matches() || hasUsualFlags(rows) && startsWithReference(rows)
                ? Recognition.YES
                : Recognition.POSSIBLY;
    }

    /** Ten numbers, of which the last two are whole. */
    private static Optional<double[]> row(String line) {
        List<String> cells = TextLines.cells(line, Separator.BLANKS);
        double[] row = cells.stream()
                .flatMapToDouble(cell -> Numbers.parse(cell.replace(',', '.')).stream())
                .toArray();
        return cells.size() == Row.COLUMNS
                        && row.length == Row.COLUMNS
                        && row[Row.INDEX] % 1 == 0
                        && row[Row.FLAG] % 1 == 0
                ? Optional.of(row)
                : Optional.empty();
    }

    private static boolean hasUsualFlags(List<double[]> rows) {
        long usual = rows.stream()
                .mapToDouble(row -> row[Row.FLAG])
                .filter(flag -> flag == Row.STANDARD || flag == Row.AT_CATHODE || Row.isProbe(flag) || Row.isLost(flag))
                .count();
        return 2 * usual > rows.size()
                && rows.stream().allMatch(row -> row[Row.INDEX] >= 1 && row[Row.INDEX] <= Row.LAST_INDEX);
    }

    /** The first row has no charge, or waits at the cathode, or has a pz from which the others' is only a small step. */
    private static boolean startsWithReference(List<double[]> rows) {
        double[] first = rows.get(0);
        double[] steps = rows.stream()
                .skip(1)
                .filter(row -> row[Row.INDEX] == first[Row.INDEX] && !Row.isLost(row[Row.FLAG]))
                .mapToDouble(row -> row[Row.PZ])
                .toArray();
        return first[Row.CHARGE] == 0
                || Row.status(first[Row.FLAG]) == ParticleBlock.NOT_EMITTED
                || Math.abs(DoubleStream.of(steps).average().orElse(0)) < first[Row.PZ] / 2;
    }
}
