package org.beamweight.handoff.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;
import org.beamweight.kit.ZeroStatus;

/** Parses and checks a table's rows. {@link TableBeam} says what they mean. */
final class CsvReader {
    /** What pandas and spreadsheets put before a last row that sums up the others. */
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(?:(?:grand )?totals?|sum|mean|average|avg|std|rms|min|max):?");

    private final TableHead head;
    private final TextRows rows;
    private final ReadOptions options;
    private final Optional<TraceWinExport> traceWin;
    private final boolean hasBareIndex;
    private final Columns columns;
    private final int[] coordinateColumns;
    private final int lossColumn;
    private final int fewestCells;
    private final double[] coordinates;
    private final double[] least;
    private double mass = Double.NaN;
    private double chargeState = Double.NaN;
    private double weightSign;
    private double largestWeight;
    private boolean anyWeight;
    private boolean anyOddStatus;
    private boolean anyInFlight;
    private long firstWaitingRow = -1;
    private long count;
    private int comments;
    private long laterHeaderLine;

    /** {@code rows} is at the first row. */
    private CsvReader(TableHead head, TextRows rows, Optional<TraceWinExport> traceWin, ReadOptions options) {
        this.head = head;
        this.rows = rows;
        this.options = options;
        this.traceWin = traceWin;
        List<Heading> headings = traceWin.map(TraceWinExport::headings).orElse(head.headings());
        // Between blanks, the empty heading of a pandas or R index cannot be seen.
        hasBareIndex = head.separator() == Separator.BLANKS
                && head.headerLine() > 0
                && rows.size() == headings.size() + 1
                && rows.text(0).matches("\\d+");
        try {
            columns = new Columns(
                    hasBareIndex
                            ? Stream.concat(Stream.of(Heading.of("")), headings.stream())
                                    .toList()
                            : headings);
        } catch (BeamweightException e) {
            throw new BeamweightException(
                            (head.headerLine() > 0 ? "line " + head.headerLine() : "--columns") + ": " + e.getMessage(),
                            e)
                    .about(JobOption.COLUMNS);
        }
        rows.named(columns.headings.stream().map(Heading::text).toList());
        coordinateColumns =
                columns.coordinates.keySet().stream().mapToInt(c -> c).toArray();
        lossColumn = traceWin.map(TraceWinExport::lossColumn).orElse(-1);
        int named = columns.headings.size();
        while (named > lossColumn + 1 && columns.headings.get(named - 1).text().isEmpty()) {
            named--;
        }
        fewestCells = named;
        coordinates = new double[coordinateColumns.length];
        least = new double[coordinates.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
    }

    static void parse(Path file, TextLines lines, ReadOptions options, Spool spool) throws IOException {
        TableHead head = TableHead.read(lines, options);
        if (head.headings().isEmpty()) {
            throw new BeamweightException("its first " + TableHead.MAX_LINES
                    + " lines have no header of names with units; " + CsvFormat.NAME_THE_COLUMNS);
        }
        TextRows rows = lines.rows(head.separator());
        if (head.firstRowSize() == 0 || !rows.next()) {
            throw new BeamweightException("it has no particles");
        }
        new CsvReader(head, rows, TraceWinExport.of(head, file, options), options).readRows(spool);
    }

    private void readRows(Spool spool) throws IOException {
        checkSize();
        TableRecords records = new TableRecords(columns, rows);
        long[] bits = new long[records.records.size()];
        double index = -1;
        do {
            checkSize();
            index = hasBareIndex ? indexAfter(index) : index;
            records.read(rows, bits);
            addRow(bits, spool);
        } while (nextRow());
        records.noteStrange(options.notes());
        TableBeam.Seen seen = new TableBeam.Seen(count, least, anyWeight, weightSign, largestWeight, mass, chargeState);
        spool.endBeam(new TableBeam(columns, traceWin, options, seen).describe(records), !anyWeight);
        spool.changeLast(this::withStatusResolved);
    }

    private ParticleSource withStatusResolved(ParticleSource read) {
        ParticleSource beam = firstWaitingRow >= 0 && anyInFlight && !columns.areAsWritten()
                ? ZeroStatus.resolve(read, firstWaitingRow, options)
                : read;
        if (anyOddStatus && beam == read) {
            options.notes()
                    .accept(
                            "the status is read as openPMD defines it: 1 is alive, 0 waits at the cathode, and any other"
                                    + " is lost; if it means something else, rename it with --columns and cut with --where");
        }
        return beam;
    }

    /** A selection from a larger table has gaps in its index. */
    private double indexAfter(double last) {
        double index = rows.number(0);
        if (index <= last || index != Math.rint(index)) {
            throw rows.error("the rows have one cell more than the header, and the first is not their number");
        }
        return index;
    }

    /** Skips comments, but not another header among them. The search is slow, so it ends after many comments. */
    private boolean nextRow() throws IOException {
        Optional<List<Heading>> later = Optional.empty();
        long line = 0;
        while (rows.nextLine()) {
            if (!rows.isEmpty()) {
                if (later.isPresent()) {
                    checkLaterHeader(later.get(), line);
                }
                return true;
            }
            if (later.isEmpty()
                    && comments < TableHead.MAX_LINES
                    && !rows.line().isBlank()) {
                comments++;
                later = head.laterHeadings(rows.line());
                line = rows.lineNumber();
            }
        }
        return false;
    }

    private void checkLaterHeader(List<Heading> later, long line) {
        for (int c = 0; c < later.size() && head.headerLine() > 0; c++) {
            Heading first = head.headings().get(c);
            Heading now = later.get(c);
            if (now.hasUsableUnit()
                    && !(now.key().equals(first.key()) && now.unit().equals(first.unit()))) {
                throw new BeamweightException("line " + line + ": another header has " + Numbers.quoted(now.text())
                        + " in place of " + Numbers.quoted(first.text()) + "; a table is one beam under one header");
            }
        }
        if (laterHeaderLine == 0) {
            laterHeaderLine = line;
            options.notes()
                    .accept("line " + line + " is a header again; the rows above and below are taken as one beam");
        }
    }

    private void checkSize() {
        if (count > 0 && !rows.isNumber(0) && SUMMARY.matcher(rows.text(0)).matches()) {
            throw rows.error("a row that starts with " + Numbers.quoted(rows.text(0))
                    + " is no particle; remove it, or put a # before it");
        }
        if (count > 0 && !rows.isNumber(0) && IntStream.range(0, rows.size()).noneMatch(rows::isNumber)) {
            throw rows.error(
                    Numbers.quoted(rows.line()) + " is no row of numbers; a table is one beam under one header,"
                            + " and any other text needs a # before it");
        }
        int size = rows.size();
        int most = columns.headings.size();
        while (size > most && rows.isEmpty(size - 1)) {
            size--;
        }
        if (size > most || size < fewestCells) {
            throw rows.error("it has " + size + (size == 1 ? " cell and " : " cells and ")
                    + (head.headerLine() > 0 ? "the header has " : "--columns names ") + most
                    + likelyCause(size > most));
        }
    }

    private String likelyCause(boolean tooManyCells) {
        if (!tooManyCells) {
            return count > 0 ? "; the file may be truncated" : "";
        }
        if (head.headerLine() == 0 && count == 0) {
            return "; name every column, with - for one that is to be skipped, such as an index";
        }
        return head.separator() == Separator.COMMA ? "; with decimal commas, separate the cells with semicolons" : "";
    }

    private void addRow(long[] records, Spool spool) {
        double weight = columns.weight < 0 ? 1 : rows.number(columns.weight);
        double status = columns.status < 0 ? 1 : rows.number(columns.status);
        byte state = status == 1 ? ParticleBlock.ALIVE : status == 0 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
        if (lossColumn >= 0 && rows.number(lossColumn) != 0) {
            state = ParticleBlock.LOST;
        }
        anyOddStatus |= status != 1 && status != 2;
        anyInFlight |= status == 1;
        firstWaitingRow = firstWaitingRow < 0 && status == 0 ? count : firstWaitingRow;
        boolean live = state != ParticleBlock.LOST && weight != 0;
        for (int k = 0; k < coordinates.length; k++) {
            // pandas writes NaN as an empty cell.
            int c = coordinateColumns[k];
            coordinates[k] = !live && rows.isEmpty(c) ? Double.NaN : rows.number(c);
        }
        anyWeight |= weight != 0;
        if (live) {
            checkLive(weight);
        }
        if (columns.mass >= 0) {
            mass = constant(columns.mass, mass);
            chargeState = constant(columns.chargeState, chargeState);
        }
        spool.add(Math.abs(weight), state, coordinates, records);
        count++;
    }

    private void checkLive(double weight) {
        boolean finite = Double.isFinite(weight);
        for (int k = 0; k < coordinates.length; k++) {
            finite &= Double.isFinite(coordinates[k]);
            if (coordinates[k] < least[k]) {
                least[k] = coordinates[k];
            }
        }
        if (!finite) {
            throw rows.error("a live particle has a value that is NaN or infinite");
        }
        weightSign = weightSign == 0 ? Math.signum(weight) : weightSign;
        if (weight * weightSign < 0) {
            throw rows.error("the weights have mixed signs; they must be all positive or all negative");
        }
        largestWeight = Math.max(largestWeight, Math.abs(weight));
    }

    private double constant(int column, double soFar) {
        double value = rows.number(column);
        if (Math.abs(value - soFar) > 0) {
            throw rows.error(columns.headings.get(column).label() + " changes; a file holds one species");
        }
        return value;
    }
}
