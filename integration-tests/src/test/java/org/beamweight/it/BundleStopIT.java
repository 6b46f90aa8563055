package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Progress;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/** Each bundle goes in the middle of a job from HDF5 to elegant's format, which needs all three. */
class BundleStopIT {
    private static final PluginHost HOST = new PluginHost(Run.DISTRIBUTION);

    @TempDir
    Path folder;

    @AfterAll
    static void stop() {
        HOST.close();
    }

    @ParameterizedTest
    @CsvSource({
        "bundle, false, converting, Beamweight's plugin",
        "bundle, true, converting, Beamweight's plugin",
        "bundle, true, writing, Beamweight's plugin",
        "hdf5-io, false, converting, the bundle of the format",
        "hdf5-io, true, converting, the bundle of the format",
        "handoff-io, false, writing, the bundle of the format elegant",
        "handoff-io, true, converting, the bundle of the format elegant",
        "handoff-io, true, writing, the bundle of the format elegant"
    })
    void theJobEndsClearlyAndTheNextOneWorks(String name, boolean update, String step, String culprit)
            throws Exception {
        Bundle bundle = bundle(name);
        Path out = Files.writeString(folder.resolve("out.sdds"), "an earlier result");

        assertThatThrownBy(() -> reweight(out, once(step, () -> remove(bundle, update))))
                .isInstanceOf(CancelledException.class)
                .hasMessageContainingAll(culprit, "was stopped or updated");

        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactly(out);
        }
        assertThat(out).hasContent("an earlier result");
        bundle.start();
        reweight(out, Progress.NONE);
        assertThat(count(out)).isEqualTo(200);
    }

    @Test
    void aJobOutlivesABundleThatItDoesNotUse() throws Exception {
        Bundle unused = bundle("handoff-io");
        Path out = folder.resolve("out.h5");

        reweight(out, once("", () -> remove(unused, false)));

        assertThat(unused.getState()).isEqualTo(Bundle.RESOLVED);
        unused.start();
        assertThat(count(out)).isEqualTo(200);
    }

    private static int count(Path file) throws IOException {
        return Run.in(HOST, "inspect", file, "--json")
                .json()
                .at("/beams/0/statistics/live_count")
                .asInt();
    }

    private static void reweight(Path out, Progress progress) {
        HOST.one(JobService.class)
                .reweight(
                        Run.BEAM,
                        out,
                        JobOptions.defaults(),
                        ReweightRequest.defaults().withCount(200),
                        JobListener.of(warning -> {}, progress));
    }

    private static Progress once(String step, Runnable action) {
        AtomicBoolean done = new AtomicBoolean();
        return (current, fraction) -> {
            if (current.startsWith(step) && !done.getAndSet(true)) {
                action.run();
            }
        };
    }

    /** After the refresh that follows an update, the old code can load no further class. */
    private static void remove(Bundle bundle, boolean update) {
        try {
            if (update) {
                bundle.update();
                CompletableFuture<Object> refreshed = new CompletableFuture<>();
                HOST.context()
                        .getBundle(0)
                        .adapt(FrameworkWiring.class)
                        .refreshBundles(List.of(bundle), refreshed::complete);
                refreshed.orTimeout(1, TimeUnit.MINUTES).join();
            } else {
                bundle.stop();
            }
        } catch (BundleException e) {
            throw new AssertionError(e);
        }
    }

    private static Bundle bundle(String name) {
        return Stream.of(HOST.context().getBundles())
                .filter(bundle -> bundle.getLocation().endsWith("beamweight-" + name + ".jar"))
                .findFirst()
                .orElseThrow();
    }
}
