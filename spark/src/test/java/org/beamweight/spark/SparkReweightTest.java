package org.beamweight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.bundle.PhysicsService;
import org.beamweight.bundle.ReweightingService;
import org.beamweight.bundle.method.Reweighting;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Expression;
import org.beamweight.hdf5.OpenPmdFormat;
import org.beamweight.host.job.PaperBeam;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkReweightTest {
    private static final AtomicInteger FAILURES = new AtomicInteger();

    private static JavaSparkContext spark;
    private static Path file;
    private static ParticleFile open;

    @BeforeAll
    static void start(@TempDir Path folder) {
        file = folder.resolve("beam.h5");
        OpenPmdFormat format = new OpenPmdFormat();
        format.write(
                file,
                List.of(new PhysicsService().convert(new PaperBeam(700_000, 1), format, note -> {})),
                WriteOptions.defaults());
        open = format.open(file, ReadOptions.defaults());
        // Two threads, and a task may fail once.
        spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[2,2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1"));
    }

    @AfterAll
    static void stop() {
        spark.close();
        open.close();
    }

    @ParameterizedTest
    @CsvSource({"balanced, uniform, 1", "balanced, 1/(1+(r/3)^6), 3", "paper, sqrt, 5"})
    void equalsOneMachineForAnyPartitioning(String method, String weights, int partitions) {
        ReweightRequest request = ReweightRequest.defaults()
                .with("method", method)
                .withWeights(weights)
                .withCount(3000)
                .withSeed(4);
        ParticleSource beam = open.beams().get(0);
        Scanner scanner =
                new SparkScanner(spark, beam.description(), SharedBeam.of(beam.description(), false), partitions);

        ReweightResult result = new Reweighting(scanner, request, new Workers(0, Progress.NONE))
                .run(Expression.builtIn(weights).orElseGet(() -> Expression.parse(weights)));

        assertSame(result.particles(), request);
    }

    @Test
    void equalsOneMachineAfterEveryTaskFailedOnce() {
        ReweightRequest request = ReweightRequest.defaults().withCount(3000);

        ReweightResult result = new SparkReweighter(() -> spark, beam -> new FailsOnce(SharedBeam.of(beam, false)))
                .reweight(open.beams().get(0), request);

        assertThat(FAILURES).hasValueGreaterThanOrEqualTo(2);
        assertSame(result.particles(), request);
    }

    @Test
    void takesTheOptionsOfReweight(@TempDir Path folder) {
        Path out = folder.resolve("out.h5");

        assertThat(SparkReweight.run(() -> spark, file.toString(), out.toString(), "-n", "2k", "--seed", "9"))
                .isZero();

        try (ParticleFile written = new OpenPmdFormat().open(out, ReadOptions.defaults())) {
            assertSame(
                    ArraySource.copyOf(written.beams().get(0)),
                    ReweightRequest.defaults().withCount(2000).withSeed(9));
        }
    }

    @Test
    void reportsAnExecutorsRefusalInItsOwnWords() {
        Reweighter reweighter = new SparkReweighter(() -> spark, beam -> SharedBeam.of(beam, false));

        assertThatThrownBy(() -> reweighter.reweight(
                        open.beams().get(0), ReweightRequest.defaults().withWeights("-w")))
                .hasMessageStartingWith("the weight function '-w' must be finite and positive");
    }

    private static void assertSame(ArraySource found, ReweightRequest request) {
        ArraySource expected =
                new ReweightingService().reweight(open.beams().get(0), request).particles();
        assertThat(found.weights()).isEqualTo(expected.weights());
        for (int c = 0; c < 6; c++) {
            assertThat(found.coordinate(c)).isEqualTo(expected.coordinate(c));
        }
    }

    /** Does a task's work, and on the first attempt throws the result away. */
    private record FailsOnce(SharedBeam beam) implements SparkScanner.Opener {
        @Override
        public <T> T with(Function<ParticleSource, T> work) {
            T result = beam.with(work);
            if (TaskContext.get().attemptNumber() == 0) {
                FAILURES.incrementAndGet();
                throw new IllegalStateException("a lost executor");
            }
            return result;
        }
    }
}
