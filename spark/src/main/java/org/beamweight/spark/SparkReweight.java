package org.beamweight.spark;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.beamweight.api.job.JobService;
import org.beamweight.host.Services;
import org.beamweight.host.cli.Commands;
import org.beamweight.host.cli.Session;

/** The job for {@code spark-submit}. It takes the arguments of {@code beamweight reweight}. */
public final class SparkReweight {
    private SparkReweight() {}

    public static void main(String[] args) {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "beamweight");
        // The context starts only once the arguments have been checked.
        Map<SparkConf, JavaSparkContext> started = new HashMap<>();
        int exitCode = run(() -> started.computeIfAbsent(settings, JavaSparkContext::new), args);
        started.values().forEach(JavaSparkContext::close);
        System.exit(exitCode);
    }

    static int run(Supplier<JavaSparkContext> spark, String... args) {
        List<String> words =
                Stream.concat(Stream.of("reweight"), Stream.of(args)).toList();
        JobService jobs = new SparkJobs(spark, opener -> opener);
        Services services = new Services() {
            @Override
            public <T> List<T> all(Class<T> type) {
                return type == JobService.class
                        ? List.of(type.cast(jobs))
                        : ServiceLoader.load(type, SparkReweight.class.getClassLoader()).stream()
                                .map(ServiceLoader.Provider::get)
                                .toList();
            }
        };
        return Commands.execute(new Session(
                () -> services,
                words,
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset())));
    }
}
