package org.beamweight.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows long work and can cancel it. Both methods may be called from several threads at once. */
@ConsumerType
public interface Progress {
    /** Ignores reports and never cancels. */
    Progress NONE = (step, fraction) -> {};

    /** Reports that {@code fraction}, from 0 to 1, of the named step is done. */
    void report(String step, double fraction);

    /**
     * Says what is to come, so that one bar can cover a whole job. The costs are estimates in any one unit, and the steps
     * that are then reported may be more or fewer.
     *
     * @param laterCost the cost of all that follows these steps
     * @param stepCosts the cost of each of the next steps, in order
     * @since 1.1.0
     */
    default void expect(double laterCost, double... stepCosts) {}

    /** Polled between blocks. Once it is true, the work ends with a {@link CancelledException}. */
    default boolean cancelled() {
        return false;
    }
}
