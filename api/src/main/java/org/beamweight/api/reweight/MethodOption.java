package org.beamweight.api.reweight;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.Option;
import org.beamweight.api.Option.Kind;

/**
 * The options of a {@link ReweightRequest} that decide its result, in the order of the help.
 *
 * @since 1.2.0
 */
public final class MethodOption {
    private static final List<Option<?>> DECLARED = new ArrayList<>();

    public static final Option<Count> COUNT = declare(
            Option.of("count", "COUNT", Kind.TEXT_OR_NUMBER, Count::parse)
                    .aliases("-n")
                    .byDefault("100%"),
            "The new count: `100000`, `1e5`, `100k`, `2M`, `10%` of the live particles, or `neq` for the equivalent"
                    + " count.");

    public static final Option<String> WEIGHTS = declare(
            Option.text("weights", "H").byDefault("uniform"),
            "How the new weights vary: `uniform`, `keep`, `sqrt`, a published name, or an expression in the"
                    + " [quantities](cuts.md#quantities), such as `1/(1+(r/3)^6)`.");

    public static final Option<Method> METHOD = declare(
            Option.choice("method", "METHOD", Method.class).byDefault("balanced"),
            "`balanced` gives the exact count and moments. `paper` is Pichoff and Marini's method as published.");

    public static final Option<Jitter> JITTER = declare(
            Option.choice("jitter", "KIND", Jitter.class),
            "How the copies of one particle are moved apart: `local`, `paper` or `none`. The default is `local`, or"
                    + " `paper` with that method.");

    public static final Option<Double> PHI = declare(
            Option.number("phi", "PHI", Double.POSITIVE_INFINITY).byDefault("0.01"), "The size of the paper's jitter.");

    public static final Option<Boolean> EXACT_MOMENTS = declare(
            Option.toggle("exactMoments").byDefault("true"),
            "The final correction makes the moments exact. Without it and without jitter, every new row is a row of"
                    + " the source.");

    public static final Option<Smoothing> SMOOTH = declare(
            Option.of("smooth", "LENGTH", Kind.TEXT, Smoothing::parse),
            "Removes the source's [sampling noise](noise.md) along the bunch, below a length or a time: `10um`, `30fs` or"
                    + " `auto`.");

    public static final Option<Noise> NOISE = declare(
            Option.choice("noise", "KIND", Noise.class),
            "What is left in that noise's place: `quiet`, or the `shot` noise of the real particles. Either of these"
                    + " two options alone implies `auto` or `quiet`.");

    public static final Option<Long> SEED = declare(
            Option.whole("seed", "SEED").byDefault("0"),
            "One seed gives one result, on any number of threads or machines.");

    public static final Option<Boolean> KEEP_LOST =
            declare(Option.toggle("keepLost"), "Appends the particles that the source marks as lost, unchanged.");

    private MethodOption() {}

    public static List<Option<?>> all() {
        return List.copyOf(DECLARED);
    }

    private static <T> Option<T> declare(Option.Builder<T> declared, String help) {
        Option<T> option = declared.in(Option.Scope.METHOD).help(help);
        DECLARED.add(option);
        return option;
    }
}
