package org.beamweight.handoff.astra;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.Spool;
import org.beamweight.handoff.TextLines;

/** Parses an ASTRA file into one beam for each species index. */
final class AstraReader {
    static final int MAX_TITLE_LINES = 100;

    private static final int COLUMNS = 10;
    private static final int Z = 2;
    private static final int PZ = 5;
    private static final int CLOCK = 6;
    private static final int CHARGE = 7;
    private static final int INDEX = 8;
    private static final int FLAG = 9;
    private static final int MAX_SPECIES = 16;
    private static final Pattern SEPARATOR = Pattern.compile("\\s*;\\s*|,?\\s+");

    private final Path file;
    private final List<Integer> indices = new ArrayList<>();

    AstraReader(Path file) {
        this.file = file;
    }

    static boolean isRow(String line) {
        String[] words = words(line);
        return words.length == COLUMNS
                && Stream.of(words).allMatch(word -> Numbers.parse(word).isPresent())
                && Stream.of(words[INDEX], words[FLAG])
                        .allMatch(word -> Numbers.parse(word).orElseThrow() % 1 == 0);
    }

    void parse(Spool spool) throws IOException {
        int done = 0;
        do {
            try (TextLines lines = new TextLines(Files.newInputStream(file))) {
                parseSpecies(lines, done++, spool);
            }
        } while (done < indices.size());
    }

    private void parseSpecies(TextLines lines, int number, Spool spool) throws IOException {
        double[] reference = reference(lines);
        double[] row = reference.clone();
        row[Z] = 0;
        row[PZ] = 0;
        row[CLOCK] = 0;
        double sign = 0;
        DoubleSummaryStatistics z = new DoubleSummaryStatistics();
        DoubleSummaryStatistics clock = new DoubleSummaryStatistics();
        boolean atCathode = false;
        for (boolean more = reference[CHARGE] != 0 || next(lines, row); more; more = next(lines, row)) {
            int index = (int) row[INDEX];
            if (!indices.contains(index) && indices.add(index) && indices.size() > MAX_SPECIES) {
                throw lines.error("it passes the limit of " + MAX_SPECIES + " species");
            }
            if (index != indices.get(number)) {
                continue;
            }
            byte status = status(row[FLAG]);
            spool.add(Math.abs(row[CHARGE]), status, Arrays.copyOf(row, CHARGE), new long[] {(long) row[FLAG]});
            if (status != ParticleBlock.LOST && row[CHARGE] != 0) {
                sign = Math.signum(row[CHARGE]);
                z.accept(row[Z]);
                clock.accept(row[CLOCK]);
                atCathode |= status == ParticleBlock.NOT_EMITTED;
            }
        }
        if (indices.isEmpty()) {
            throw new BeamweightException("it has no particles but its reference");
        }
        boolean staleClock = !atCathode && z.getMax() > z.getMin() && clock.getMax() > clock.getMin();
        spool.endBeam(describe(new AstraFormat.ReferenceRow(reference, indices.get(number), sign), staleClock));
    }

    /** ASTRA tracks in time, and the clock of a particle in flight keeps the time at which it started. */
    private static BeamDescription.Builder describe(AstraFormat.ReferenceRow origin, boolean staleClock) {
        double[] reference = origin.values();
        int index = origin.speciesIndex();
        Optional<Species> species = index >= 1 && index <= AstraFormat.SPECIES.size()
                ? Optional.of(AstraFormat.SPECIES.get(index - 1))
                : Optional.empty();
        double pz = reference[PZ] * Units.EV_PER_C;
        double seconds = reference[CLOCK] * AstraFormat.NANO;
        BeamDescription.Builder beam = BeamDescription.named(
                        index < 4 && species.isPresent() ? species.get().name() : "species" + index)
                .coordinates(
                        AstraFormat.coordinates(reference[Z], pz, seconds, staleClock ? Quantity.OTHER : Quantity.T))
                .records(List.of(new ParticleRecord(AstraFormat.STATUS, ParticleRecord.Type.OPAQUE)))
                .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, AstraFormat.NANO))
                .origin(origin)
                .reference(ReferenceParticle.of(
                        pz / (species.map(Species::massKg).orElse(Double.NaN) * Units.C), seconds, reference[Z]));
        species.ifPresent(beam::species);
        return !staleClock
                ? beam
                : beam.assumptions(
                        List.of(
                                "the bunch is in flight, so it is taken as a snapshot at the reference time, and its clock column as start times"));
    }

    /** From -4 to -1 a particle waits at the cathode. 0 and 1 are passive, and ASTRA leaves them out of a beam's statistics. */
    private static byte status(double flag) {
        return flag >= 2
                ? ParticleBlock.ALIVE
                : flag >= -4 && flag <= -1 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
    }

    /** Skips title lines. One that starts with a number is a damaged row, and to skip it would move the whole bunch. */
    private static double[] reference(TextLines lines) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!TextLines.isEmpty(line)
                    && Stream.of(words(line))
                                    .filter(word -> Numbers.parse(word).isPresent())
                                    .count()
                            > COLUMNS / 2) {
                double[] row = new double[COLUMNS];
                parseRow(lines, line, row);
                if (!DoubleStream.of(row).allMatch(Double::isFinite)) {
                    throw lines.error("the reference particle is not finite");
                }
                return row;
            }
        }
        throw new BeamweightException("it has no particles");
    }

    private static boolean next(TextLines lines, double[] row) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!TextLines.isEmpty(line)) {
                parseRow(lines, line, row);
                return true;
            }
        }
        return false;
    }

    private static void parseRow(TextLines lines, String line, double[] row) {
        String[] words = words(line);
        if (words.length != COLUMNS) {
            throw lines.error(
                    "expected " + COLUMNS + " columns, found " + words.length + "; the file may be truncated");
        }
        Arrays.setAll(
                row,
                c -> Numbers.parse(words[c])
                        .orElseThrow(() ->
                                lines.error(Numbers.quoted(words[c]) + " in column " + (c + 1) + " is not a number")));
        if (row[INDEX] % 1 != 0 || row[FLAG] % 1 != 0) {
            throw lines.error("the species index and the status must be whole numbers");
        }
    }

    /** Blanks or semicolons separate the columns, so a comma inside a word can only be a decimal one. */
    private static String[] words(String line) {
        int comment = line.indexOf('#');
        String[] words = SEPARATOR.split((comment < 0 ? line : line.substring(0, comment)).strip());
        if (words.length == 1) {
            return words[0].split(",");
        }
        Arrays.setAll(words, i -> words[i].replace(',', '.'));
        return words;
    }
}
