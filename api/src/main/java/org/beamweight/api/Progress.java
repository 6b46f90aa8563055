package org.beamweight.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows long work and can cancel it. Both methods may be called from several threads at once. */
@ConsumerType
public interface Progress {
    /** Ignores reports and never cancels. */
    Progress NONE = (step, fraction) -> {};

    /** Reports that {@code fraction}, from 0 to 1, of the named step is done. */
    void report(String step, double fraction);

    /** Polled between blocks. Once it is true, the work ends with a {@link CancelledException}. */
    default boolean cancelled() {
        return false;
    }
}
