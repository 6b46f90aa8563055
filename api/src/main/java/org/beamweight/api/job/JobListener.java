package org.beamweight.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.Progress;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Follows a job. Only the warnings have to be taken: they say where a beam was changed or something was assumed.
 *
 * @since 1.1.0
 */
@ConsumerType
public interface JobListener {
    void warn(String warning);

    default Progress progress() {
        return Progress.NONE;
    }

    /** Told of the input's files before any is read and anything is written. It may throw to stop the job. */
    default void starting(List<Path> inputs) {}

    /** Told of each beam once its file is written. Its source can be read until this call returns. */
    default void written(Path file, JobOutcome beam) {}

    /** A listener that passes on warnings and progress. */
    static JobListener of(Consumer<String> warnings, Progress progress) {
        return new JobListener() {
            @Override
            public void warn(String warning) {
                warnings.accept(warning);
            }

            @Override
            public Progress progress() {
                return progress;
            }
        };
    }
}
