package org.beamweight.bundle.hook;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.OptionValues;
import org.beamweight.api.stage.HookOption;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.api.stats.BeamMoments;

/** When a hook fires. Any one condition is enough, and a zero or an empty list turns one off. */
record Trigger(List<String> after, int every, int countAbove, double equivalentBelow, boolean equalWeights) {
    static Trigger of(OptionValues settings) {
        Trigger trigger = new Trigger(
                settings.all(HookOption.AFTER),
                settings.get(HookOption.EVERY).orElseThrow(),
                settings.get(HookOption.COUNT_ABOVE).orElse(0),
                settings.get(HookOption.EQUIVALENT_BELOW).orElseThrow(),
                settings.get(HookOption.EQUAL_WEIGHTS).orElseThrow());
        if (trigger.equals(new Trigger(List.of(), 0, 0, 0, false))) {
            throw new InvalidOptionException(
                    "it would never fire; give it one of after, every, countAbove, equivalentBelow, equalWeights");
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
        if (mustBeEqual && !beam.hasEqualWeights()) {
            return Optional.of(boundary.nextStage() + " needs equal weights");
        }
        if (countAbove > 0 && beam.liveCount() > countAbove) {
            return Optional.of("the count " + beam.liveCount() + " is above " + countAbove);
        }
        // Rounding leaves equal weights a ratio just below 1.
        double ratio = beam.hasEqualWeights() ? 1 : beam.equivalentCount() / beam.liveCount();
        return ratio < equivalentBelow
                ? Optional.of(String.format(Locale.ROOT, "N_eq/N = %.3g is below %s", ratio, equivalentBelow))
                : Optional.empty();
    }

    /** One warning for each name in {@code after} that no boundary between these stages follows. */
    List<String> warnings(List<String> stages) {
        return after.stream()
                .filter(name -> stages.indexOf(name) < 0 || stages.indexOf(name) == stages.size() - 1)
                .map(name -> "it never fires after '" + name + "', which is "
                        + (stages.contains(name) ? "the last stage" : "no stage") + "; the stages are "
                        + String.join(", ", stages))
                .toList();
    }
}
