package org.beamweight.api;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of measurement: a value of 1 in it is {@code scaleSI} in the SI unit of its dimension.
 *
 * @since 1.1.0
 */
public record Unit(Dimension dimension, double scaleSI) implements Serializable {
    /** The unit of a pure number. */
    public static final Unit ONE = new Unit(Dimension.NONE, 1);

    private static final int MAX_LENGTH = 60;

    /** The SI prefixes from quecto to quetta, in steps of 1000. */
    private static final String PREFIXES = "qryzafpnum kMGTPEZYRQ";

    private static final Map<String, Double> SMALL_PREFIXES = Map.of("c", 1e-2, "d", 1e-1, "da", 1e1, "h", 1e2);

    private static final Map<String, Unit> BASES = Map.ofEntries(
            Map.entry("m", new Unit(Dimension.LENGTH, 1)),
            Map.entry("g", new Unit(Dimension.MASS, 1e-3)),
            Map.entry("s", new Unit(Dimension.TIME, 1)),
            Map.entry("A", new Unit(Dimension.of(0, 0, 0, 1), 1)),
            Map.entry("K", new Unit(Dimension.of(0, 0, 0, 0, 1), 1)),
            Map.entry("mol", new Unit(Dimension.of(0, 0, 0, 0, 0, 1), 1)),
            Map.entry("cd", new Unit(Dimension.of(0, 0, 0, 0, 0, 0, 1), 1)),
            Map.entry("Hz", new Unit(Dimension.FREQUENCY, 1)),
            Map.entry("J", new Unit(Dimension.ENERGY, 1)),
            Map.entry("eV", new Unit(Dimension.ENERGY, Units.E)),
            Map.entry("C", new Unit(Dimension.CHARGE, 1)),
            Map.entry("V", new Unit(Dimension.of(2, 1, -3, -1), 1)),
            Map.entry("T", new Unit(Dimension.of(0, 1, -2, -1), 1)),
            Map.entry("rad", ONE));

    private static final Map<String, Unit> UNPREFIXED = Map.of(
            "1", ONE,
            "deg", new Unit(Dimension.NONE, Math.PI / 180),
            "c", new Unit(Dimension.VELOCITY, Units.C));

    private static final Pattern FACTOR =
            Pattern.compile("\\s*([/*.\u00b7]?)\\s*([A-Za-z]+|1)(?:(?:\\^|\\*\\*)([-+]?\\d{1,2}(?:\\.\\d+)?))?\\s*");
    private static final Pattern AMOUNT = Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(.*)");

    /**
     * Reads a unit with any SI prefix, such as {@code um}, {@code MeV/c}, {@code kg m/s}, {@code mrad} or
     * {@code /cm^3}. Letter case counts, and a slash divides by the one factor behind it. An empty text is {@link #ONE}.
     */
    public static Optional<Unit> parse(String text) {
        String plain = text.strip().replace('\u00b5', 'u').replace('\u03bc', 'u');
        Matcher factor = FACTOR.matcher(plain);
        Unit product = ONE;
        for (int at = 0; at < plain.length(); at = factor.end()) {
            Optional<Unit> unit = plain.length() <= MAX_LENGTH
                            && factor.region(at, plain.length()).lookingAt()
                    ? symbol(factor.group(2))
                    : Optional.empty();
            if (unit.isEmpty()) {
                return unit;
            }
            double power = factor.group(3) == null ? 1 : Double.parseDouble(factor.group(3));
            double scale = Math.pow(unit.get().scaleSI, power);
            boolean divides = factor.group(1).equals("/");
            product = new Unit(
                    product.dimension.times(unit.get().dimension.power(divides ? -power : power)),
                    divides ? product.scaleSI / scale : product.scaleSI * scale);
        }
        return product.scaleSI > 0 && Double.isFinite(product.scaleSI) ? Optional.of(product) : Optional.empty();
    }

    /** The SI value of a number with its unit, such as {@code 352.2MHz}, if it has this dimension. */
    public static OptionalDouble valueSI(String amount, Dimension dimension) {
        Matcher form = AMOUNT.matcher(amount.strip());
        if (amount.length() > 2 * MAX_LENGTH || !form.matches()) {
            return OptionalDouble.empty();
        }
        return parse(form.group(2)).filter(unit -> unit.dimension.equals(dimension)).stream()
                .mapToDouble(unit -> Double.parseDouble(form.group(1)) * unit.scaleSI)
                .findFirst();
    }

    private static Optional<Unit> symbol(String name) {
        Unit plain = BASES.getOrDefault(name, UNPREFIXED.get(name));
        for (int cut = 1; plain == null && cut <= 2 && cut < name.length(); cut++) {
            Unit base = BASES.get(name.substring(cut));
            double factor = prefix(name.substring(0, cut));
            if (base != null && factor > 0) {
                plain = new Unit(base.dimension, factor * base.scaleSI);
            }
        }
        return Optional.ofNullable(plain);
    }

    private static double prefix(String letters) {
        int index = letters.length() == 1 ? PREFIXES.indexOf(letters) : -1;
        return index < 0
                ? SMALL_PREFIXES.getOrDefault(letters, 0.0)
                : Double.parseDouble("1e" + 3 * (index - PREFIXES.indexOf(' ')));
    }
}
