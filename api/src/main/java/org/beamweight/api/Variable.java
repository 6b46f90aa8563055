package org.beamweight.api;

import static org.beamweight.api.Dimension.ENERGY;
import static org.beamweight.api.Dimension.LENGTH;
import static org.beamweight.api.Dimension.MOMENTUM;
import static org.beamweight.api.Dimension.NONE;
import static org.beamweight.api.Dimension.TIME;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vocabulary: each property of a particle that a cut, a weight function, a table or a statistic can name. Values
 * are in SI units, for one real particle, and include the file's offsets. {@link Kinematics} computes them from
 * whichever coordinates a beam has. More may be added in later versions.
 *
 * @since 1.1.0
 */
public enum Variable {
    X("x", LENGTH, Quantity.X, "horizontal position"),
    Y("y", LENGTH, Quantity.Y, "vertical position"),
    Z("z", LENGTH, Quantity.Z, "position along the beam line"),
    T("t", TIME, Quantity.T, "time", "time"),
    PHASE("phase", NONE, Quantity.PHASE, "RF phase behind the reference particle", "phi"),
    RHO("rho", LENGTH, null, 0, "distance from the axis"),
    PX("px", MOMENTUM, Quantity.PX, "horizontal momentum"),
    PY("py", MOMENTUM, Quantity.PY, "vertical momentum"),
    PZ("pz", MOMENTUM, Quantity.PZ, "longitudinal momentum"),
    P("p", MOMENTUM, Quantity.MOMENTUM, 0, "total momentum", "ptot", "momentum", "totalmomentum"),
    UX("ux", NONE, Quantity.UX, "px / mc", "gbx", "bgx", "betagammax", "gammabetax"),
    UY("uy", NONE, Quantity.UY, "py / mc", "gby", "bgy", "betagammay", "gammabetay"),
    UZ("uz", NONE, Quantity.UZ, "pz / mc", "gbz", "bgz", "betagammaz", "gammabetaz"),
    BETA_GAMMA("betagamma", NONE, Quantity.BETA_GAMMA, 0, "p / mc", "gammabeta", "bg"),
    GAMMA("gamma", NONE, Quantity.GAMMA, 1, "Lorentz factor"),
    XP("xp", NONE, Quantity.XP, "horizontal slope, px / pz", "x'", "xprime"),
    YP("yp", NONE, Quantity.YP, "vertical slope, py / pz", "y'", "yprime"),
    KINETIC_ENERGY("Ekin", ENERGY, Quantity.KINETIC_ENERGY, 0, "kinetic energy", "kineticenergy", "ek", "ke", "wkin"),
    TOTAL_ENERGY("E", ENERGY, Quantity.TOTAL_ENERGY, 0, "total energy", "etot", "energy", "totalenergy"),
    DELTA("delta", NONE, Quantity.DELTA, -1, "p over the reference momentum, less 1", "dp/p", "dpp", "deltap");

    private final String symbol;
    private final Dimension dimension;
    private final @Nullable Quantity quantity;
    private final double lowest;
    private final String meaning;
    private final List<String> aliases;

    Variable(String symbol, Dimension dimension, Quantity quantity, String meaning, String... aliases) {
        this(symbol, dimension, quantity, Double.NEGATIVE_INFINITY, meaning, aliases);
    }

    Variable(
            String symbol,
            Dimension dimension,
            @Nullable Quantity quantity,
            double lowest,
            String meaning,
            String... aliases) {
        this.symbol = symbol;
        this.dimension = dimension;
        this.quantity = quantity;
        this.lowest = lowest;
        this.meaning = meaning;
        this.aliases = List.of(aliases);
    }

    /** The variable with exactly this symbol, as expressions write it. */
    public static Optional<Variable> withSymbol(String symbol) {
        return Stream.of(values()).filter(one -> one.symbol.equals(symbol)).findFirst();
    }

    /** The variable that a column is named after: by symbol or alias, in any letter case, with blanks or underscores. */
    public static Optional<Variable> named(String name) {
        String key = name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "").replaceAll("[\u2019\u2032]", "'");
        return Stream.of(values())
                .filter(one -> one.symbol.equalsIgnoreCase(key) || one.aliases.contains(key))
                .findFirst();
    }

    /** The variable that a coordinate stores. {@link Quantity#OTHER} has none. */
    public static Optional<Variable> of(Quantity quantity) {
        return Stream.of(values()).filter(one -> one.quantity == quantity).findFirst();
    }

    /** The name in cuts and weight functions, such as {@code Ekin}. */
    public String symbol() {
        return symbol;
    }

    public Dimension dimension() {
        return dimension;
    }

    /** The quantity under which a beam can store it as a coordinate. */
    public Optional<Quantity> quantity() {
        return Optional.ofNullable(quantity);
    }

    /**
     * The least value that any particle can have, in SI units, or negative infinity. No variable has an upper limit.
     * {@link Kinematics#lowest} also knows the particle's rest energy.
     */
    public double lowest() {
        return lowest;
    }

    /** A few words that define it. */
    public String meaning() {
        return meaning;
    }

    /** The other names that {@link #named} takes, in lower case. */
    public List<String> aliases() {
        return aliases;
    }
}
