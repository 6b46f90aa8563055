package org.beamweight.api.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Option.Kind;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.reweight.Count;
import org.beamweight.api.reweight.MethodOption;

/**
 * The settings of the plugin's own hook.
 *
 * @since 1.2.0
 */
public final class HookOption {
    private static final List<Option<?>> DECLARED = new ArrayList<>();

    public static final Option<String> NAME =
            declare(Option.text(StageHook.NAME, "NAME"), "The hook's name in the summary.");

    public static final Option<String> AFTER = declare(
            Option.of("after", "STAGE", Kind.NAME, name -> name).taking(Option.Repetition.LIST),
            "Fires after the stages with these names.");

    public static final Option<Integer> EVERY =
            declare(Option.natural("every", "N").byDefault("0"), "Fires after every n stages, or never if it is 0.");

    public static final Option<Integer> COUNT_ABOVE = declare(
            Option.of("countAbove", "COUNT", Kind.TEXT_OR_NUMBER, HookOption::fixedCount),
            "Fires if the beam has more live particles than this, such as `1M`.");

    public static final Option<Double> EQUIVALENT_BELOW = declare(
            Option.number("equivalentBelow", "RATIO", 1).byDefault("0.0"),
            "Fires if the equivalent count, over the count, is below this. That happens when the weights are very"
                    + " unequal.");

    public static final Option<Boolean> EQUAL_WEIGHTS =
            declare(Option.toggle("equalWeights"), "Fires if the next stage needs equal weights, and they are not.");

    private HookOption() {}

    /** Every setting: its name and triggers, the method's options, and the job's that change the particles. */
    public static List<Option<?>> all() {
        return Stream.of(DECLARED, MethodOption.all(), JobOption.in(Scope.EDIT, Scope.EXECUTION))
                .flatMap(List::stream)
                .toList();
    }

    private static <T> Option<T> declare(Option.Builder<T> declared, String help) {
        Option<T> option = declared.in(Scope.HOOK).help(help);
        DECLARED.add(option);
        return option;
    }

    private static int fixedCount(String text) {
        return Count.parse(text).fixed().orElseThrow(() -> new InvalidOptionException("countAbove must be a number"));
    }
}
