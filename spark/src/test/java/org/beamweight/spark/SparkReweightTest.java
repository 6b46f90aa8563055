package org.beamweight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.bundle.job.ClassPathJobs;
import org.beamweight.host.cli.PaperBeam;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkReweightTest {
    private static final AtomicInteger FAILURES = new AtomicInteger();
    private static final AtomicInteger TASKS = new AtomicInteger();
    private static final JobListener SILENT = warning -> {};
    private static final ReweightRequest THIN =
            ReweightRequest.defaults().withCount(3000).withSeed(4);

    @TempDir
    static Path folder;

    private static JavaSparkContext spark;
    private static Path file;

    @BeforeAll
    static void start() {
        file = folder.resolve("beam.h5");
        new ClassPathJobs()
                .write(new PaperBeam(700_000, 1), file, JobOptions.defaults().with("to", "openpmd"), Map.of(), SILENT);
        spark = context(new SparkConf());
    }

    /** Two threads, and a task may fail once. */
    private static JavaSparkContext context(SparkConf settings) {
        return new JavaSparkContext(settings.setMaster("local[2,2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1"));
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    @ParameterizedTest
    @CsvSource({"balanced, uniform, 1", "balanced, 1/(1+(r/3)^6), 3", "paper, sqrt, 5"})
    void equalsOneMachineForAnyPartitioning(String method, String weights, int partitions) {
        spark.sc().conf().set(SparkJobs.PARTITIONS, Integer.toString(partitions));

        assertEqualsOneMachine(
                Counted::new, JobOptions.defaults(), THIN.with("method", method).withWeights(weights), "csv");
    }

    /** The first cut keeps too much to be copied to the driver, and the second little enough. */
    @ParameterizedTest
    @CsvSource({"x > mean(x) - 3.9*sigma(x), sdds", "r < 5, csv"})
    void equalsOneMachineWithCutsAndAChangeOfFormat(String cut, String extension) {
        JobOptions options = JobOptions.defaults()
                .with("where", "y < 0.399mm")
                .with("where", cut)
                .with("charge", "1nC")
                .with("recentre", "x,z,t");

        assertEqualsOneMachine(Counted::new, options, THIN, extension);
    }

    @Test
    void equalsOneMachineAfterEveryTaskFailedOnce() {
        assertEqualsOneMachine(opener -> new Counted(new FailsOnce(opener)), JobOptions.defaults(), THIN, "csv");

        assertThat(FAILURES).hasValueGreaterThanOrEqualTo(2);
    }

    /** The other tests run with Spark's default, which is Java's serialisation. */
    @Test
    void equalsOneMachineWithKryo() {
        spark.close();
        spark = context(new SparkConf().set("spark.serializer", KryoSerializer.class.getName()));
        try {
            assertEqualsOneMachine(
                    Counted::new,
                    JobOptions.defaults().with("where", "x > mean(x) - 3.9*sigma(x)"),
                    THIN.withWeights("1/(1+(r/3)^6)"),
                    "csv");
        } finally {
            spark.close();
            spark = context(new SparkConf());
        }
    }

    /** Two species move by one shift, and the electrons of two files are joined. */
    @Test
    void equalsOneMachineWithShotNoise() {
        assertEqualsOneMachine(Counted::new, JobOptions.defaults(), THIN.with("noise", "shot"), "h5");
    }

    @Test
    void equalsOneMachineWithEdits() {
        ClassPathJobs local = new ClassPathJobs();
        Path electrons = folder.resolve("electrons.h5");
        Path positrons = folder.resolve("positrons.h5");
        Path mixed = folder.resolve("mixed.h5");
        JobOptions none = JobOptions.defaults();
        local.write(new PaperBeam(4000, 2), electrons, none.with("to", "openpmd"), Map.of(), SILENT);
        local.convert(electrons, positrons, none.with("particle", "positron").with("set", "z = z - 1mm"), SILENT);
        local.convert(electrons, mixed, none.with("add", positrons.toString()), SILENT);
        JobOptions edits = none.with("add", electrons.toString())
                .with("set", "x = 2*x - mean(x)")
                .with("recentre", "z")
                .with("driftTo", "1ps")
                .with("match", "beta=2m");
        Path found = folder.resolve("edited_by_spark.h5");
        Path expected = folder.resolve("edited_here.h5");
        TASKS.set(0);

        new SparkJobs(() -> spark, Counted::new).reweight(mixed, found, edits, THIN.withCount(200), SILENT);

        local.reweight(mixed, expected, edits, THIN.withCount(200), SILENT);
        assertThat(TASKS).hasValueGreaterThan(20);
        assertThat(rows(found)).hasSize(2 * 200).isEqualTo(rows(expected));
    }

    /** The coordinates of every beam's particles. The files themselves differ in their date. */
    private static List<List<Double>> rows(Path file) {
        try (JobInput input = new ClassPathJobs().open(file, JobOptions.defaults(), SILENT)) {
            return input.map(beam -> ArraySource.copyOf(beam.particles())).stream()
                    .flatMap(beam -> IntStream.range(0, beam.weights().length)
                            .mapToObj(row -> IntStream.range(0, 6)
                                    .mapToObj(c -> beam.coordinate(c)[row])
                                    .toList()))
                    .toList();
        }
    }

    @Test
    void executorsOpenAnAdios2Folder() {
        Path dump = Path.of("../adios2/src/test/resources/blosc.bp5");
        JobOptions options = JobOptions.defaults().with("where", "x > 100m");
        Path found = folder.resolve("spark.h5");
        Path expected = folder.resolve("local.h5");
        TASKS.set(0);

        new SparkJobs(() -> spark, Counted::new).reweight(dump, found, options, THIN.withCount(50), SILENT);

        new ClassPathJobs().reweight(dump, expected, options, THIN.withCount(50), SILENT);
        assertThat(TASKS).hasPositiveValue();
        assertThat(found).hasSameBinaryContentAs(expected);
    }

    @Test
    void takesTheOptionsOfReweight() {
        Path out = folder.resolve("command.csv");
        Path expected = folder.resolve("service.csv");

        assertThat(SparkReweight.run(
                        () -> spark, file.toString(), out.toString(), "-n", "3k", "--seed", "4", "--where", "x > 0"))
                .isZero();

        new ClassPathJobs().reweight(file, expected, JobOptions.defaults().with("where", "x > 0"), THIN, SILENT);
        assertThat(out).hasSameBinaryContentAs(expected);
    }

    @Test
    void reportsAnExecutorsRefusalInItsOwnWords() {
        assertThatThrownBy(() -> new SparkJobs(() -> spark, opener -> opener)
                        .reweight(
                                file, folder.resolve("none.h5"), JobOptions.defaults(), THIN.withWeights("-w"), SILENT))
                .hasMessageContaining("/electrons: the weight function '-w' must be finite and positive");
    }

    private static void assertEqualsOneMachine(
            UnaryOperator<SparkScanner.Opener> onExecutors,
            JobOptions options,
            ReweightRequest request,
            String extension) {
        Path found = folder.resolve("spark." + extension);
        Path expected = folder.resolve("local." + extension);
        TASKS.set(0);

        new SparkJobs(() -> spark, onExecutors).reweight(file, found, options, request, SILENT);

        new ClassPathJobs().reweight(file, expected, options, request, SILENT);
        assertThat(TASKS).hasPositiveValue();
        assertThat(found).hasSameBinaryContentAs(expected);
    }

    private record Counted(SparkScanner.Opener beam) implements SparkScanner.Opener {
        @Override
        public <T> T with(Function<ParticleSource, T> work) {
            TASKS.incrementAndGet();
            return beam.with(work);
        }
    }

    /** Does a task's work, and on the first attempt throws the result away. */
    private record FailsOnce(SparkScanner.Opener beam) implements SparkScanner.Opener {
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
