package org.beamweight.handoff.csv;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;

/**
 * One cell of the header, such as {@code px [MeV/c]}, {@code x_mm} or {@code t/fs}.
 *
 * @param label the name as it was written, without the unit
 */
record Heading(String text, String label, String unit) {
    /** A longer cell is a sentence, and not worth the search for a unit. */
    private static final int MAX_LENGTH = 200;

    private static final Pattern IN_BRACKETS = Pattern.compile("(.*?)[\\s_/]*[\\[({]\\s*([^\\[]*?)\\s*[\\])}]");

    /** Names of weights that count real particles. */
    private static final Set<String> COUNTS =
            Set.of("nmacro", "macrosize", "multiplicity", "nparticles", "numparticles", "nelectrons", "nreal");

    /** The names of weights, from the surest to the least sure: beside nmacro, q is one real particle's charge. */
    private static final List<Set<String>> WEIGHTS = List.of(
            Set.of("w", "wt", "weight", "weights", "weighting", "macroweight", "particleweight"),
            COUNTS,
            Set.of("macrocharge", "qmacro", "macroq"),
            Set.of("q", "charge"));

    /** With any unit but an energy's, these are the weight and the time. */
    private static final Set<String> KINETIC_IF_ENERGY = Set.of("w", "t");

    /** What a momentum is when its unit is mc. */
    private static final Map<Variable, Variable> OVER_MC = Map.of(
            Variable.PX, Variable.UX,
            Variable.PY, Variable.UY,
            Variable.PZ, Variable.UZ,
            Variable.P, Variable.BETA_GAMMA);

    static Heading of(String cell) {
        String text = cell.strip();
        Heading whole = new Heading(text, text, "");
        if (text.length() > MAX_LENGTH) {
            return whole;
        }
        String plain = Spelling.withoutMarkup(text);
        Matcher brackets = IN_BRACKETS.matcher(plain);
        if (brackets.matches()) {
            return new Heading(text, brackets.group(1), brackets.group(2));
        }
        // An ending is a unit only if it suits the name: x_mm has one, and x_rms has none.
        return new Heading(text, Spelling.withUnderscores(plain), "")
                .splits()
                .filter(split -> !whole.isKnown() && split.hasUsableUnit() && !split.isPlainNumber())
                .findFirst()
                .orElse(whole);
    }

    /** Each way in which the label could be a name with a unit as its ending. */
    Stream<Heading> splits() {
        return IntStream.range(1, Math.min(label.length() - 1, MAX_LENGTH))
                .filter(at -> "_/ ".indexOf(label.charAt(at)) >= 0)
                .mapToObj(at -> new Heading(
                        text,
                        label.substring(0, at).strip(),
                        Spelling.ofSuffix(label.substring(at + 1).strip())));
    }

    /** This heading with the unit from a row of units, unless it has its own. */
    Heading withUnit(String cell) {
        String given = cell.replaceAll("^[\\[(]|[\\])]$", "").strip();
        return given.isEmpty() || !unit.isEmpty() ? this : new Heading(text + " [" + given + "]", label, given);
    }

    /** The name in lower case, without blanks or underscores. */
    String key() {
        return label.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "");
    }

    /** The coordinate that the name stands for, whether or not the unit suits it. */
    Optional<Variable> variable() {
        if (KINETIC_IF_ENERGY.contains(key())
                && Spelling.of(unit, Dimension.ENERGY).isPresent()) {
            return Optional.of(Variable.KINETIC_ENERGY);
        }
        return Variable.named(Spelling.ofName(label))
                .filter(variable -> variable.quantity().isPresent())
                .map(variable -> isOverMc() ? OVER_MC.getOrDefault(variable, variable) : variable);
    }

    /** The coordinate, if the name is one and the unit suits it. */
    Optional<Coordinate> coordinate() {
        return variable()
                .flatMap(variable -> scaleSI(variable)
                        .map(scale -> new Coordinate(text, variable.quantity().orElse(Quantity.OTHER), scale, 0)));
    }

    /** How sure it is that this column is the weight, from 0 for the surest, or -1 if it is none. */
    int weightRank() {
        for (int rank = 0; rank < WEIGHTS.size(); rank++) {
            if (WEIGHTS.get(rank).contains(key())) {
                return variable().isEmpty() ? rank : -1;
            }
        }
        return -1;
    }

    /** What a weight of 1 stands for, if the heading says so. */
    Optional<WeightUnit> weightUnit() {
        if (isPlainNumber()) {
            return Optional.of(WeightUnit.PARTICLES).filter(particles -> COUNTS.contains(key()));
        }
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "particles", "electrons" -> Optional.of(WeightUnit.PARTICLES);
            case "relative", "a.u.", "arb", "arb." -> Optional.of(WeightUnit.RELATIVE);
            case "e" -> Optional.of(new WeightUnit(WeightUnit.Kind.COULOMBS, Units.E));
            default ->
                Spelling.of(unit, Dimension.CHARGE)
                        .map(charge -> new WeightUnit(WeightUnit.Kind.COULOMBS, charge.scaleSI()));
        };
    }

    /** The mass in kg that a value of 1 stands for, if this column is the particle's mass. */
    OptionalDouble massKg() {
        if (!key().equals("mass")) {
            return OptionalDouble.empty();
        }
        return Spelling.of(unit, Dimension.MASS).or(() -> Spelling.of(unit + "/c^2", Dimension.MASS)).stream()
                .mapToDouble(Unit::scaleSI)
                .findFirst();
    }

    boolean isPlainNumber() {
        return unit.isEmpty() || unit.equals("1") || unit.equals("-");
    }

    /** Whether the heading states a unit that suits its name. */
    boolean hasUsableUnit() {
        return !unit.isEmpty()
                && (coordinate().isPresent()
                        || weightRank() >= 0 && weightUnit().isPresent()
                        || massKg().isPresent());
    }

    private boolean isKnown() {
        return variable().isPresent() || weightRank() >= 0;
    }

    private boolean isOverMc() {
        return unit.matches("(?i)m_?0?[ *]?c|m\\$be\\$nc");
    }

    private Optional<Double> scaleSI(Variable variable) {
        if (OVER_MC.containsValue(variable) && isOverMc()) {
            return Optional.of(1.0);
        }
        // Plasma codes give the momentum of any particle in units of the electron's mc.
        if (variable.dimension().equals(Dimension.MOMENTUM) && unit.matches("m_?e[ *]?c")) {
            return Optional.of(Species.ELECTRON.massKg() * Units.C);
        }
        // An angle without a unit could be in rad, mrad or degrees.
        if (unit.isEmpty() && Set.of(Variable.XP, Variable.YP, Variable.PHASE).contains(variable)) {
            return Optional.empty();
        }
        // Many write a momentum in MeV, with c = 1.
        return Spelling.of(unit, variable.dimension())
                .or(() -> Spelling.of(unit + "/c", variable.dimension())
                        .filter(momentum -> variable.dimension().equals(Dimension.MOMENTUM)))
                .map(Unit::scaleSI);
    }
}
