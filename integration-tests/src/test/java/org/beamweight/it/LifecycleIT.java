package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.api.stage.StageHook;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.cm.Configuration;

/** The built bundles in a real Felix. */
class LifecycleIT {
    private static final ReweightRequest THIN = ReweightRequest.defaults().withCount(500);
    private static final StageBoundary BOUNDARY = new StageBoundary(1, "a", "b", false);

    private final PluginHost host = new PluginHost(Run.DISTRIBUTION);
    private final ArraySource beam = new ArraySource(
            BeamDescription.named("beam").coordinates(Quantity.X).build(),
            new double[][] {new Random(0).doubles(5000).toArray()},
            new Random(1).doubles(5000).toArray());

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void convertsAFileThroughTheRegistry(@TempDir Path folder) {
        ParticleFormat format = host.all(ParticleFormat.class).stream()
                .filter(one -> one.name().equals("openpmd"))
                .findFirst()
                .orElseThrow();
        try (ParticleFile in = format.open(Run.BEAM, ReadOptions.defaults())) {
            format.write(
                    folder.resolve("out.h5"),
                    List.of(host.one(Reweighter.class)
                            .reweight(in.beams().get(0), THIN)
                            .particles()),
                    WriteOptions.defaults());
        }
        try (ParticleFile out = format.open(folder.resolve("out.h5"), ReadOptions.defaults())) {
            assertThat(Arrays.stream(ArraySource.copyOf(out.beams().get(0)).weights())
                                    .sum()
                            * Units.E)
                    .isCloseTo(30e-12, withinPercentage(1e-6));
        }
        assertThat(FrameworkUtil.getBundle(host.one(Reweighter.class).getClass()))
                .isEqualTo(plugin());
        assertThat(plugin().getHeaders().get(Constants.EXPORT_PACKAGE)).doesNotContain("org.beamweight.bundle");
    }

    @Test
    void thePluginStopsUpdatesAndReinstallsWhileTheHostLives() throws Exception {
        double[] first = thinned();
        plugin().stop();
        assertThat(host.all(Reweighter.class)).isEmpty();
        plugin().start();
        Class<?> before = host.one(Reweighter.class).getClass();
        plugin().update();
        assertThat(host.one(Reweighter.class).getClass()).isNotSameAs(before);
        plugin().uninstall();
        assertThatThrownBy(this::thinned).hasMessageContaining("missing or stopped");
        host.install(List.of(Run.DISTRIBUTION.resolve("bundles/beamweight-bundle.jar")));
        assertThat(thinned()).isEqualTo(first);
    }

    @Test
    void anUninstalledPluginLeavesNoThreadAndNoClassLoader() throws Exception {
        thinned();
        WeakReference<ClassLoader> loader =
                new WeakReference<>(host.one(Reweighter.class).getClass().getClassLoader());

        plugin().uninstall();
        host.context().getBundle(0).adapt(FrameworkWiring.class).refreshBundles(null);

        await(() -> {
            System.gc();
            return loader.get() == null;
        });
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("beamweight"));
    }

    @Test
    void aClosedHostLeavesNoFiles() {
        Path storage = Path.of(host.context().getProperty(Constants.FRAMEWORK_STORAGE));
        assertThat(storage).isNotEmptyDirectory();
        host.close();
        assertThat(storage).doesNotExist();
    }

    @Test
    void concurrentCallsAgree() {
        List<CompletableFuture<double[]>> calls = Stream.generate(
                        () -> CompletableFuture.supplyAsync(this::thinned, task -> new Thread(task).start()))
                .limit(8)
                .toList();

        assertThat(calls).allSatisfy(call -> assertThat(call.join()).isEqualTo(thinned()));
    }

    @Test
    void stoppingThePluginCancelsWorkInFlight() {
        Progress stopsThePlugin = (step, fraction) -> {
            try {
                plugin().stop();
            } catch (BundleException e) {
                throw new IllegalStateException(e);
            }
        };

        assertThatThrownBy(() -> host.one(Reweighter.class).reweight(beam, THIN, stopsThePlugin))
                .isInstanceOf(CancelledException.class);
    }

    @Test
    void aPublishedWeightFunctionIsKnownWhileItIsRegistered() {
        ServiceRegistration<WeightFunction> squared = host.context()
                .registerService(
                        WeightFunction.class,
                        new WeightFunction() {
                            @Override
                            public String name() {
                                return "squared";
                            }

                            @Override
                            public double h(double w, double wmean, double wmax, double r) {
                                return 1 + w * w;
                            }
                        },
                        null);
        Reweighter reweighter = host.one(Reweighter.class);

        assertThat(reweighter
                        .reweight(beam, THIN.withWeights("squared"))
                        .particles()
                        .weights())
                .isEqualTo(reweighter
                        .reweight(beam, THIN.withWeights("1+w*w+0*r"))
                        .particles()
                        .weights());
        squared.unregister();
        assertThatThrownBy(() -> reweighter.check(THIN.withWeights("squared"))).hasMessageContaining("unknown name");
    }

    @Test
    void aHookFollowsItsConfigurationWithoutARestart() throws Exception {
        Configuration configuration =
                host.configure(StageHook.REWEIGHT_FACTORY_PID, Map.of("every", 1, "count", "100"));
        await(() -> !host.all(StageHook.class).isEmpty());
        StageHook hook = host.one(StageHook.class);
        LongSupplier count = () -> hook.between(BOUNDARY, beam, Progress.NONE)
                .orElseThrow()
                .beam()
                .description()
                .count();
        assertThat(count.getAsLong()).isEqualTo(100);

        configuration.update(new Hashtable<>(Map.of("every", 1, "count", "200")));
        await(() -> count.getAsLong() == 200);
        configuration.delete();
        await(() -> host.all(StageHook.class).isEmpty());

        assertThat(plugin().findEntries("OSGI-INF/metatype", "*.xml", false)).isNotNull();
    }

    private double[] thinned() {
        return host.one(Reweighter.class).reweight(beam, THIN).particles().coordinate(0);
    }

    private Bundle plugin() {
        return Stream.of(host.context().getBundles())
                .filter(bundle -> "org.beamweight.bundle".equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    /** Configuration Admin and the collector work in the background. */
    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("tries").isLessThan(600);
            Thread.sleep(50);
        }
    }
}
