package org.beamweight.api.job;

import java.util.List;
import org.beamweight.api.stats.Statistic;

/**
 * One edit of a beam, and its effect.
 *
 * @param option the name of the option that asked for it, such as {@code driftTo}
 * @param value that option's value, or for a join the beams that were joined; "" for a switch
 * @param before the figures that it bears on, as it found them
 * @param after the same as it left them. A figure that has no value is left out of either list
 * @since 1.2.0
 */
public record AppliedEdit(String option, String value, List<Statistic> before, List<Statistic> after) {
    public AppliedEdit {
        before = List.copyOf(before);
        after = List.copyOf(after);
    }
}
