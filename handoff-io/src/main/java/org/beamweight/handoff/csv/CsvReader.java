package org.beamweight.handoff.csv;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.Spool;
import org.beamweight.handoff.TextLines;

/** Parses a table into one beam. */
final class CsvReader {
    /** No macro-particle stands for less than this many real ones, so smaller weights are in some other unit. */
    private static final double FEWEST_PARTICLES = 1e-6;

    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,20}");

    private final TextLines lines;
    private final Dialect dialect;
    private final List<Heading> headings;
    private final List<Integer> coordinateColumns = new ArrayList<>();
    private final List<Integer> recordColumns = new ArrayList<>();
    private final List<String> assumptions = new ArrayList<>();
    private final int weightColumn;
    private final int statusColumn;
    private final int[] speciesColumns;
    private final double[] speciesValues = {Double.NaN, Double.NaN};
    private double weightSign;
    private double largestWeight;

    private CsvReader(TextLines lines, Dialect dialect) {
        this.lines = lines;
        this.dialect = dialect;
        headings = dialect.headings;
        if (headings.size() > Spool.MAX_COLUMNS) {
            throw lines.error("it passes the limit of " + Spool.MAX_COLUMNS + " columns");
        }
        weightColumn = find(Heading::isWeight, "the weight");
        statusColumn = find(heading -> heading.name().equals("status"), "the status");
        speciesColumns = new int[] {
            find(
                    heading -> heading.name().equals("mass")
                            && heading.scaleOf("ev/c^2").isPresent(),
                    "the mass"),
            find(heading -> heading.name().equals("chargestate"), "the charge state")
        };
        for (int c = 0; c < headings.size(); c++) {
            Heading heading = headings.get(c);
            find(
                    other -> !heading.name().isEmpty()
                            && (heading.quantity().isPresent()
                                    ? other.quantity().equals(heading.quantity())
                                    : other.text().equals(heading.text())),
                    heading.label());
            if (heading.quantity().isPresent()) {
                coordinateColumns.add(c);
            }
        }
    }

    static void parse(TextLines lines, Spool spool) throws IOException {
        // A title or a comment may look like a header too, and the last one before the numbers counts.
        Dialect dialect = null;
        long headerLine = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            Optional<Dialect> header = Dialect.ofHeader(line);
            if (header.isPresent()
                    && (dialect == null
                            || !TextLines.isEmpty(line)
                            || header.get().headings.size() >= dialect.headings.size())) {
                dialect = header.get();
                headerLine = lines.number();
            } else if (dialect != null && !dialect.isBlank(line)) {
                new CsvReader(lines, dialect).readRows(line, headerLine, spool);
                return;
            }
        }
        throw new BeamweightException(
                dialect == null ? "it has no header of names with units, such as x [mm]" : "it has no particles");
    }

    private void readRows(String firstRow, long headerLine, Spool spool) throws IOException {
        List<Coordinate> coordinates;
        try {
            coordinates = coordinateColumns.stream()
                    .map(c -> headings.get(c).coordinate())
                    .toList();
        } catch (BeamweightException e) {
            throw new BeamweightException("line " + headerLine + ": " + e.getMessage(), e);
        }
        chooseRecords(cells(firstRow), spool);
        for (String line = firstRow; line != null; line = lines.next()) {
            if (!dialect.isBlank(line)) {
                addRow(cells(line), spool);
            }
        }
        dialect.requireUnambiguous();
        Optional<Species> species = species();
        BeamDescription.Builder beam = BeamDescription.named(
                        species.map(Species::name).orElse("beam"))
                .coordinates(coordinates)
                .records(recordColumns.stream()
                        .map(headings::get)
                        .map(CsvReader::asRecord)
                        .toList())
                .weightUnit(weightUnit(headerLine))
                .origin(new CsvFormat.Weights(
                        weightColumn < 0
                                ? "weight [relative]"
                                : headings.get(weightColumn).text(),
                        weightSign < 0 ? -1 : 1));
        species.ifPresent(beam::species);
        spool.endBeam(beam.assumptions(assumptions));
    }

    private void chooseRecords(List<String> cells, Spool spool) {
        for (int c = 0; c < headings.size(); c++) {
            if (coordinateColumns.contains(c)
                    || c == weightColumn
                    || c == statusColumn
                    || c == speciesColumns[0]
                    || c == speciesColumns[1]) {
                continue;
            }
            if (!headings.get(c).name().isEmpty()
                    && dialect.number(cells.get(c), lines).isPresent()) {
                recordColumns.add(c);
            } else if (!cells.get(c).isEmpty()) {
                spool.leaveOut("column " + (c + 1) + " "
                        + Numbers.quoted(headings.get(c).text()));
            }
        }
    }

    private void addRow(List<String> cells, Spool spool) {
        double weight = weightColumn < 0 ? 1 : number(cells, weightColumn);
        double status = statusColumn < 0 ? 1 : number(cells, statusColumn);
        byte state = status == 1 ? ParticleBlock.ALIVE : status == 0 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
        double[] coordinates =
                coordinateColumns.stream().mapToDouble(c -> number(cells, c)).toArray();
        if (state != ParticleBlock.LOST && weight != 0) {
            weightSign = weightSign == 0 ? Math.signum(weight) : weightSign;
            if (!Double.isFinite(weight) || !DoubleStream.of(coordinates).allMatch(Double::isFinite)) {
                throw lines.error("a live particle has a value that is NaN or infinite");
            }
            if (weight * weightSign < 0) {
                throw lines.error("the weights have mixed signs; they must be all positive or all negative");
            }
            largestWeight = Math.max(largestWeight, Math.abs(weight));
        }
        for (int k = 0; k < speciesColumns.length; k++) {
            double value = speciesColumns[k] < 0 ? Double.NaN : number(cells, speciesColumns[k]);
            if (Math.abs(value - speciesValues[k]) > 0) {
                throw lines.error(headings.get(speciesColumns[k]).label() + " changes; a file holds one species");
            }
            speciesValues[k] = value;
        }
        spool.add(
                Math.abs(weight),
                state,
                coordinates,
                recordColumns.stream().mapToLong(c -> record(cells, c)).toArray());
    }

    private List<String> cells(String line) {
        List<String> cells = new ArrayList<>(dialect.cells(line));
        while (cells.size() > headings.size() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        while (cells.size() < headings.size()
                && headings.get(cells.size()).name().isEmpty()) {
            cells.add("");
        }
        if (cells.size() != headings.size()) {
            throw lines.error("it has " + cells.size() + " cells and the header has " + headings.size()
                    + (cells.size() > headings.size()
                            ? "; with decimal commas, separate the cells with semicolons"
                            : "; the file may be truncated"));
        }
        return cells;
    }

    private double number(List<String> cells, int c) {
        return dialect.number(cells.get(c), lines)
                .orElseThrow(() -> lines.error(Numbers.quoted(cells.get(c)) + " under "
                        + headings.get(c).text() + " is not a number"));
    }

    private long record(List<String> cells, int c) {
        if (asRecord(headings.get(c)).type() == ParticleRecord.Type.REAL) {
            return Double.doubleToRawLongBits(cells.get(c).isEmpty() ? Double.NaN : number(cells, c));
        }
        return WHOLE_NUMBER.matcher(cells.get(c)).matches()
                ? new BigInteger(cells.get(c)).longValue()
                : (long) number(cells, c);
    }

    private static ParticleRecord asRecord(Heading heading) {
        return switch (heading.name()) {
            case "id" -> new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED);
            case "parentid" -> new ParticleRecord(ParticleRecord.PARENT_ID, ParticleRecord.Type.UNSIGNED);
            default -> new ParticleRecord(heading.text(), ParticleRecord.Type.REAL);
        };
    }

    private Optional<Species> species() {
        if (!Double.isFinite(speciesValues[0] + speciesValues[1])) {
            return Optional.empty();
        }
        Species stated = Species.of(
                "",
                speciesValues[0]
                        * headings.get(speciesColumns[0]).scaleOf("ev/c^2").orElseThrow()
                        / 1e6,
                speciesValues[1]);
        return Optional.of(Species.identify(stated.massKg(), stated.chargeCoulombs()));
    }

    private WeightUnit weightUnit(long headerLine) {
        if (weightColumn < 0) {
            return WeightUnit.RELATIVE;
        }
        Heading heading = headings.get(weightColumn);
        String unit = heading.unit().toLowerCase(Locale.ROOT);
        if (heading.scaleOf("c").isPresent()) {
            return new WeightUnit(WeightUnit.Kind.COULOMBS, heading.scaleOf("c").getAsDouble());
        }
        if (unit.equals("e")) {
            return new WeightUnit(WeightUnit.Kind.COULOMBS, Units.E);
        }
        if (unit.equals("particles")) {
            return WeightUnit.PARTICLES;
        }
        if (!Set.of("", "1", "-", "relative").contains(unit)) {
            throw new BeamweightException("line " + headerLine + ": the column " + Numbers.quoted(heading.text())
                    + " has an unknown unit; write C, pC, particles or relative");
        }
        if (unit.equals("relative") || !heading.name().startsWith("w") || largestWeight < FEWEST_PARTICLES) {
            return WeightUnit.RELATIVE;
        }
        assumptions.add(
                "the column " + heading.label() + " has no unit and is taken as real particles; --charge overrides it");
        return WeightUnit.PARTICLES;
    }

    /** The one column that passes a test, or -1. */
    private int find(Predicate<Heading> test, String what) {
        int[] found = IntStream.range(0, headings.size())
                .filter(c -> test.test(headings.get(c)))
                .toArray();
        if (found.length > 1) {
            throw lines.error(
                    "in the header above, columns " + (found[0] + 1) + " and " + (found[1] + 1) + " both give " + what);
        }
        return found.length == 0 ? -1 : found[0];
    }
}
