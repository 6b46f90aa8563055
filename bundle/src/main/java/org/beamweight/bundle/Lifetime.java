package org.beamweight.bundle;

import org.beamweight.api.Execution;
import org.beamweight.api.Progress;

/** Work in flight ends with its service, so that a stopped bundle holds on to no thread and no class loader. */
public final class Lifetime {
    private volatile boolean ended;

    public void end() {
        ended = true;
    }

    /** The same, but also cancelled once the service has stopped. */
    public Execution limit(Execution execution) {
        Progress progress = execution.progress();
        return new Execution(execution.threads(), new Progress() {
            @Override
            public void report(String step, double fraction) {
                progress.report(step, fraction);
            }

            @Override
            public boolean cancelled() {
                return ended || progress.cancelled();
            }
        });
    }
}
