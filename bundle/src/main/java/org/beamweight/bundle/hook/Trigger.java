package org.beamweight.bundle.hook;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.reweight.Count;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.api.stats.BeamMoments;
import org.jspecify.annotations.Nullable;

/** When a hook fires. Any one condition is enough, and a zero or an empty list turns one off. */
record Trigger(List<String> after, long every, long countAbove, double equivalentBelow, boolean equalWeights) {
    static final List<String> KEYS = List.of("after", "every", "countAbove", "equivalentBelow", "equalWeights");

    static Trigger of(Map<String, ?> settings) {
        String countAbove = text(settings, "countAbove");
        String equalWeights = text(settings, "equalWeights");
        if (!List.of("", "true", "false").contains(equalWeights)) {
            throw new InvalidOptionException("equalWeights must be true or false");
        }
        Trigger trigger = new Trigger(
                names(settings.get("after")),
                (long) number(settings, "every", Integer.MAX_VALUE, true),
                countAbove.isEmpty()
                        ? 0
                        : Count.parse(countAbove)
                                .fixed()
                                .orElseThrow(() -> new InvalidOptionException("countAbove must be a number")),
                number(settings, "equivalentBelow", 1, false),
                equalWeights.equals("true"));
        if (trigger.equals(new Trigger(List.of(), 0, 0, 0, false))) {
            throw new InvalidOptionException("it would never fire; give it one of " + String.join(", ", KEYS));
        }
        return trigger;
    }

    /** Why the hook fires here, if it does. The beam is measured only if a condition needs it. */
    Optional<String> reason(StageBoundary boundary, Supplier<BeamMoments> measure) {
        if (after.contains(boundary.finishedStage())) {
            return Optional.of("it follows " + boundary.finishedStage());
        }
        if (every > 0 && boundary.finishedStages() % every == 0) {
            return Optional.of("it fires every " + every + " stages");
        }
        boolean mustBeEqual = equalWeights && boundary.nextNeedsEqualWeights();
        if (!mustBeEqual && countAbove == 0 && equivalentBelow == 0) {
            return Optional.empty();
        }
        BeamMoments beam = measure.get();
        double ratio = beam.equivalentCount() / beam.liveCount();
        if (mustBeEqual && beam.minWeight() != beam.maxWeight()) {
            return Optional.of(boundary.nextStage() + " needs equal weights");
        }
        if (countAbove > 0 && beam.liveCount() > countAbove) {
            return Optional.of("the count " + beam.liveCount() + " is above " + countAbove);
        }
        return ratio < equivalentBelow
                ? Optional.of(String.format(Locale.ROOT, "N_eq/N = %.3g is below %s", ratio, equivalentBelow))
                : Optional.empty();
    }

    private static String text(Map<String, ?> settings, String key) {
        return Objects.toString(settings.get(key), "").strip();
    }

    private static double number(Map<String, ?> settings, String key, int max, boolean whole) {
        String text = text(settings, key);
        boolean numeric = text.matches("\\d+\\.?\\d*([eE][-+]?\\d+)?");
        double value = numeric ? Double.parseDouble(text) : 0;
        if (!numeric && !text.isEmpty() || value > max || whole && value != Math.rint(value)) {
            throw new InvalidOptionException(
                    key + " must be a " + (whole ? "whole " : "") + "number from 0 to " + max + ", not '" + text + "'");
        }
        return value;
    }

    private static List<String> names(@Nullable Object value) {
        Stream<?> names = value instanceof Object[] array
                ? Stream.of(array)
                : value instanceof Collection<?> list ? list.stream() : Stream.ofNullable(value);
        return names.map(Object::toString).filter(name -> !name.isEmpty()).toList();
    }
}
