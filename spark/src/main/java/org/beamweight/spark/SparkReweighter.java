package org.beamweight.spark;

import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.method.Reweighting;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Expression;

/** The plugin's method with its passes on a cluster. Everything after the passes runs on the driver. */
record SparkReweighter(Supplier<JavaSparkContext> spark, Function<BeamDescription, SparkScanner.Opener> openers)
        implements Reweighter {
    /** The Spark setting for the number of tasks in a pass. */
    static final String PARTITIONS = "spark.beamweight.partitions";

    private static final int TASKS_PER_CORE = 4;

    @Override
    public ReweightResult reweight(ParticleSource source, ReweightRequest request, Progress progress) {
        SparkScanner.Opener opener = openers.apply(source.description());
        // A beam that cannot be read at all is refused here, and not by every executor in turn.
        source.read(0, 1, new ParticleBlock(source.description(), 1, ParticleBlock.Content.ALL));
        JavaSparkContext context = spark.get();
        int partitions =
                Math.max(1, context.getConf().getInt(PARTITIONS, TASKS_PER_CORE * context.defaultParallelism()));
        Scanner scanner = new SparkScanner(context, source.description(), opener, partitions);
        return new Reweighting(scanner, request, new Workers(request.threads(), progress)).run(function(request));
    }

    @Override
    public void check(ReweightRequest request) {
        function(request);
    }

    private static WeightFunction function(ReweightRequest request) {
        return Expression.builtIn(request.weights()).orElseGet(() -> Expression.parse(request.weights()));
    }
}
