package org.beamweight.spark;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.job.ClassPathJobs;
import org.beamweight.bundle.job.FiledBeam;
import org.beamweight.bundle.job.Site;

/** The job service with its passes on a cluster. */
final class SparkJobs extends ClassPathJobs {
    /** The Spark setting for the number of tasks in a pass. */
    static final String PARTITIONS = "spark.beamweight.partitions";

    private static final int TASKS_PER_CORE = 4;

    private final Supplier<JavaSparkContext> spark;
    private final UnaryOperator<SparkScanner.Opener> onExecutors;

    /** {@code onExecutors} may wrap the way in which executors get a beam. */
    SparkJobs(Supplier<JavaSparkContext> spark, UnaryOperator<SparkScanner.Opener> onExecutors) {
        this.spark = spark;
        this.onExecutors = onExecutors;
    }

    @Override
    protected Site site(FiledBeam beam, JobOptions options, ParticleFormat format, Execution execution) {
        ParticleSource source = beam.source();
        if (options.get(JobOption.FROM).isPresent()
                && !options.all(JobOption.ADD).isEmpty()) {
            // Only the driver has found out which of the files the named format is for.
            return super.site(beam, options, format, execution);
        }
        if (beam.parts().stream()
                .anyMatch(part -> part.source()
                        .description()
                        .origin()
                        .flatMap(Origin::file)
                        .isEmpty())) {
            // Every task would have to parse such a file from its start, and the driver already has.
            return super.site(beam, options, format, execution);
        }
        // A beam that cannot be read at all is refused here, and not by every executor in turn.
        source.read(0, 1, new ParticleBlock(source.description(), 1, ParticleBlock.Content.ALL));
        JavaSparkContext context = spark.get();
        int partitions = context.getConf().getInt(PARTITIONS, TASKS_PER_CORE * context.defaultParallelism());
        return new SparkSite(
                context,
                Math.max(1, partitions),
                (view, passes) -> onExecutors.apply(SharedBeam.of(beam, options, format, view, passes)));
    }
}
