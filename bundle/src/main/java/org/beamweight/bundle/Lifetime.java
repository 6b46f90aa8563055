package org.beamweight.bundle;

import java.util.Optional;
import java.util.function.Supplier;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Execution;
import org.beamweight.api.Progress;

/** Work in flight ends with its service, so that a stopped bundle holds on to no thread and no class loader. */
public final class Lifetime {
    /** Loaded now, because a bundle that has been updated and refreshed can load no more classes. */
    @SuppressWarnings("unused")
    private static final Class<?> FAILURE = CancelledException.class;

    private volatile boolean ended;

    public void end() {
        ended = true;
    }

    /** The same, but it fails at its next step once the service has stopped. */
    public Execution limit(Execution execution) {
        return limit(execution, Optional::empty);
    }

    /** The same, and also once {@code gone} names another bundle that the work needs. */
    public Execution limit(Execution execution, Supplier<Optional<String>> gone) {
        Progress progress = execution.progress();
        return new Execution(execution.threads(), new Progress() {
            @Override
            public void report(String step, double fraction) {
                progress.report(step, fraction);
            }

            /** It throws, since an answer of true could not say why. */
            @Override
            public boolean cancelled() {
                check(gone);
                return progress.cancelled();
            }
        });
    }

    /** Runs some work. If a bundle went meanwhile, that is the failure, whichever error it led to. */
    public <T> T guard(Supplier<Optional<String>> gone, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | LinkageError e) {
            check(gone);
            throw e;
        }
    }

    private void check(Supplier<Optional<String>> gone) {
        Optional<String> bundle = ended ? Optional.of("Beamweight's plugin") : gone.get();
        if (bundle.isPresent()) {
            throw new CancelledException(
                    bundle.get() + " was stopped or updated in the middle of the job; run the job again");
        }
    }
}
