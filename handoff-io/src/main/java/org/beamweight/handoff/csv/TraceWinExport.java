package org.beamweight.handoff.csv;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Dimension;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Separator;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/**
 * What TraceWin means by its text export. The particles are at one plane: z and z' only restate the time and the
 * energy, which is kinetic. Two lines above the header name the beam's mass, energy, frequency, current and charge
 * state, and give their values.
 */
final class TraceWinExport {
    /** The columns that state a particle's delay, from the most direct. */
    private static final List<String> DELAYS = List.of("time", "phase", "z");

    /** Rows searched for a delay that varies. */
    private static final int ROWS_SEARCHED = 1000;

    /** The one of {@link #DELAYS} that is read. */
    private final String delay;

    private final TableHead head;
    private final List<Heading> names;
    private final List<String> values;

    private TraceWinExport(TableHead head, String delay) {
        this.delay = delay;
        this.head = head;
        List<String> titles =
                head.titles.stream().filter(line -> !line.isBlank()).toList();
        int count = titles.size();
        names = count < 2
                ? List.of()
                : List.of(TextLines.words(titles.get(count - 2))).stream()
                        .map(Heading::of)
                        .toList();
        values = count < 2 ? List.of() : List.of(TextLines.words(titles.get(count - 1)));
    }

    static Optional<TraceWinExport> of(TableHead head, Path file, ReadOptions options) throws IOException {
        List<String> keys = head.headings().stream().map(Heading::key).toList();
        return keys.containsAll(List.of("z", "z'", "phase", "time", "energy"))
                ? Optional.of(new TraceWinExport(head, filledDelay(keys, file, options)))
                : Optional.empty();
    }

    /** Scripts that imitate the export fill in one of the delays, and leave the others at zero. */
    private static String filledDelay(List<String> keys, Path file, ReadOptions options) throws IOException {
        Map<String, Set<String>> cells = new HashMap<>();
        try (TextLines lines = new TextLines(Files.newInputStream(file))) {
            Separator separator = TableHead.read(lines, options).separator();
            TextRows rows = lines.rows(separator);
            for (int i = 0; i < ROWS_SEARCHED && rows.next() && rows.size() >= keys.size(); i++) {
                for (String key : DELAYS) {
                    // The sign of a zero is no difference.
                    String cell = rows.text(keys.indexOf(key)).replaceFirst("^-(?=[0.,]*(?:[eE].*)?$)", "");
                    cells.computeIfAbsent(key, none -> new HashSet<>()).add(cell);
                }
            }
        }
        String filled = DELAYS.stream()
                .filter(key -> cells.getOrDefault(key, Set.of()).size() > 1)
                .findFirst()
                .orElse(DELAYS.get(0));
        if (!filled.equals(DELAYS.get(0))) {
            options.notes().accept("the time is the same in every row, so the column " + filled + " is used instead");
        }
        return filled;
    }

    /** The headings under the names that a table would give them. The columns that restate others have none. */
    List<Heading> headings() {
        return head.headings().stream()
                .map(heading -> switch (heading.key()) {
                    case "time", "phase", "z" -> heading.key().equals(delay) ? heading : Heading.of("");
                    case "z'", "loss" -> Heading.of("");
                    case "energy" -> Heading.of("Ekin [" + heading.unit() + "]");
                    default -> heading;
                })
                .toList();
    }

    /** The column that is not 0 for a lost particle, or -1. */
    int lossColumn() {
        return head.headings().stream().map(Heading::key).toList().indexOf("loss");
    }

    Optional<Species> species() {
        double restEnergyMeV = valueSI("mass", Dimension.ENERGY) / Units.MEV;
        double chargeState = valueSI("beamcharge", Dimension.NONE);
        if (!(restEnergyMeV > 0 && Double.isFinite(restEnergyMeV + chargeState))) {
            return Optional.empty();
        }
        Species stated = Species.of("", restEnergyMeV, chargeState);
        return Optional.of(Species.identify(stated.massKg(), stated.chargeCoulombs()));
    }

    /** Adds what the lines above the header state. The current is that of all rows, lost ones too. */
    void describe(BeamDescription.Builder beam, long rows) {
        double hertz = valueSI("beamfrequency", Dimension.FREQUENCY);
        double coulombs = Math.abs(valueSI("beamcourant", Dimension.CHARGE.times(Dimension.FREQUENCY))) / hertz;
        if (hertz > 0 && Double.isFinite(hertz)) {
            beam.frequencyHz(hertz);
        }
        if (coulombs > 0 && Double.isFinite(coulombs)) {
            beam.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, coulombs / rows));
        } else {
            beam.unknown(Unknown.Fact.CHARGE, "TraceWin's export states no current");
        }
        double kineticOverRest = valueSI("beamenergy", Dimension.ENERGY) / valueSI("mass", Dimension.ENERGY);
        beam.reference(
                ReferenceParticle.of(Math.sqrt(kineticOverRest * (kineticOverRest + 2)), Double.NaN, Double.NaN));
    }

    /** The number of particles that the file claims, or NaN. */
    double count() {
        return valueSI("numberofparticle", Dimension.NONE);
    }

    private double valueSI(String key, Dimension dimension) {
        return IntStream.range(0, names.size() == values.size() ? names.size() : 0)
                .filter(c -> names.get(c).key().equals(key))
                .mapToDouble(c -> Numbers.parse(values.get(c).replace(',', '.')).orElse(Double.NaN)
                        * Spelling.exact(names.get(c).unit())
                                .filter(unit -> unit.dimension().equals(dimension))
                                .map(Unit::scaleSI)
                                .orElse(Double.NaN))
                .findFirst()
                .orElse(Double.NaN);
    }
}
