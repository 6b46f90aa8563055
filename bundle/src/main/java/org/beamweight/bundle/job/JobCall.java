package org.beamweight.bundle.job;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.beamweight.api.Execution;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobListener;

/** One call of the job service. It ends when the plugin stops, or the bundle of a format that it uses. */
final class JobCall {
    final Formats formats;
    final Execution execution;

    private final Jobs jobs;
    private final Map<ParticleFormat, String> used = new ConcurrentHashMap<>();
    private final Supplier<Optional<String>> gone = this::goneBundle;

    JobCall(Jobs jobs, int threads, JobListener listener) {
        this.jobs = jobs;
        formats = new Formats(jobs.formats(), format -> used.put(format, "the bundle of the format " + format.name()));
        execution = jobs.lifetime.limit(new Execution(threads, listener.progress()), gone);
    }

    <T> T run(Supplier<T> work) {
        return jobs.lifetime.guard(gone, work);
    }

    private Optional<String> goneBundle() {
        for (Map.Entry<ParticleFormat, String> format : used.entrySet()) {
            if (jobs.isWithdrawn(format.getKey())) {
                return Optional.of(format.getValue());
            }
        }
        return Optional.empty();
    }
}
