package org.beamweight.handoff.csv;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.handoff.Numbers;

/**
 * One cell of the header, such as {@code px [MeV/c]}.
 *
 * @param name in lower case, without blanks or underscores
 */
record Heading(String text, String name, String unit) {
    private static final Pattern FORM = Pattern.compile("(.*?)\\s*[\\[(]\\s*([^\\[]*?)\\s*[\\])]");
    private static final Map<String, Double> PREFIXES = Map.of(
            "", 1.0, "f", 1e-15, "p", 1e-12, "n", 1e-9, "u", 1e-6, "m", 1e-3, "c", 1e-2, "k", 1e3, "g", 1e9, "t", 1e12);
    private static final Map<String, Quantity> QUANTITIES = Map.ofEntries(
            Map.entry("x", Quantity.X),
            Map.entry("y", Quantity.Y),
            Map.entry("z", Quantity.Z),
            Map.entry("t", Quantity.T),
            Map.entry("time", Quantity.T),
            Map.entry("phase", Quantity.PHASE),
            Map.entry("phi", Quantity.PHASE),
            Map.entry("px", Quantity.PX),
            Map.entry("py", Quantity.PY),
            Map.entry("pz", Quantity.PZ),
            Map.entry("ux", Quantity.UX),
            Map.entry("uy", Quantity.UY),
            Map.entry("uz", Quantity.UZ),
            Map.entry("xp", Quantity.XP),
            Map.entry("x'", Quantity.XP),
            Map.entry("yp", Quantity.YP),
            Map.entry("y'", Quantity.YP),
            Map.entry("betagamma", Quantity.BETA_GAMMA),
            Map.entry("ekin", Quantity.KINETIC_ENERGY),
            Map.entry("kineticenergy", Quantity.KINETIC_ENERGY));

    static Heading of(String cell) {
        String text = cell.strip();
        Matcher form = FORM.matcher(text);
        boolean hasUnit = text.length() < 200 && form.matches();
        // A micro sign saved in Latin-1 arrives as the replacement character.
        String unit = hasUnit
                ? form.group(2).replaceAll("[\u00b5\u03bc\u039c\ufffd]", "u").replaceAll("[\\s*.\u00b7]", "")
                : "";
        return new Heading(
                text,
                (hasUnit ? form.group(1) : text)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[\\s_]", "")
                        .replaceAll("[\u2019\u2032]", "'"),
                unit);
    }

    /** The name as it was written, without the unit. */
    String label() {
        return text.replaceFirst("\\s*[\\[(].*", "");
    }

    Optional<Quantity> quantity() {
        if (name.equals("w") && scaleOf("ev").isPresent()) {
            return Optional.of(Quantity.KINETIC_ENERGY);
        }
        return Optional.ofNullable(QUANTITIES.get(name));
    }

    boolean isWeight() {
        return quantity().isEmpty()
                && Set.of("w", "weight", "weights", "weighting", "q", "charge", "macrocharge")
                        .contains(name);
    }

    Coordinate coordinate() {
        Quantity quantity = quantity().orElseThrow();
        return switch (quantity) {
            case X, Y, Z -> coordinate(quantity, scaleOf("m"), 1, "m or mm");
            case T -> coordinate(quantity, scaleOf("s"), 1, "s or fs");
            case PX, PY, PZ ->
                unit.equalsIgnoreCase("kgm/s")
                        ? new Coordinate(text, quantity, 1, 0)
                        : coordinate(quantity, scaleOf("ev/c"), Units.EV_PER_C, "MeV/c or kg m/s");
            case KINETIC_ENERGY ->
                unit.equalsIgnoreCase("J")
                        ? new Coordinate(text, quantity, 1, 0)
                        : coordinate(quantity, scaleOf("ev"), Units.E, "MeV");
            case PHASE ->
                unit.equalsIgnoreCase("deg")
                        ? new Coordinate(text, quantity, Math.PI / 180, 0)
                        : coordinate(quantity, scaleOf("rad"), 1, "rad or deg");
            case XP, YP ->
                unit.equals("1")
                        ? new Coordinate(text, quantity, 1, 0)
                        : coordinate(quantity, scaleOf("rad"), 1, "rad or mrad");
            default ->
                coordinate(
                        quantity,
                        Set.of("", "1", "-", "mc").contains(unit.toLowerCase(Locale.ROOT))
                                ? OptionalDouble.of(1)
                                : OptionalDouble.empty(),
                        1,
                        "1");
        };
    }

    /** The factor of the unit's prefix, if it is this base unit. In any letter case, m is mega before eV and else milli. */
    OptionalDouble scaleOf(String base) {
        String lower = unit.toLowerCase(Locale.ROOT);
        String prefix = lower.endsWith(base) ? lower.substring(0, lower.length() - base.length()) : "?";
        if (prefix.equals("m") && base.startsWith("ev") && !unit.startsWith("meV")) {
            return OptionalDouble.of(1e6);
        }
        return PREFIXES.containsKey(prefix) ? OptionalDouble.of(PREFIXES.get(prefix)) : OptionalDouble.empty();
    }

    private Coordinate coordinate(Quantity quantity, OptionalDouble scale, double baseSI, String examples) {
        return new Coordinate(
                text,
                quantity,
                baseSI
                        * scale.orElseThrow(() -> new BeamweightException("the column " + Numbers.quoted(text)
                                + (unit.isEmpty() ? " needs a unit in brackets" : " has an unknown unit") + "; write "
                                + examples)),
                0);
    }
}
