package org.beamweight.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;

/**
 * Runs each pass as one Spark job. Tasks return their segments' results unmerged, and the driver takes them in order,
 * so neither the partitioning nor a retry can change a bit.
 */
record SparkScanner(JavaSparkContext spark, BeamDescription beam, Opener opener, int partitions) implements Scanner {
    /** Opens the beam on an executor, for the length of some work. */
    interface Opener extends Serializable {
        <T> T with(Function<ParticleSource, T> work);
    }

    @Override
    public <A extends Serializable> void run(String step, Pass<A> pass, Consumer<A> receiver) {
        collect(step, pass).forEach(result -> receiver.accept(Packed.unpack(result)));
    }

    private List<byte[]> collect(String step, Pass<?> pass) {
        List<Integer> segments =
                IntStream.range(0, new Segments(beam.count()).count()).boxed().toList();
        Broadcast<byte[]> shared = spark.broadcast(Packed.of(pass));
        Broadcast<byte[]> source = spark.broadcast(Packed.of(opener));
        spark.setJobDescription(beam.path() + ": " + step);
        try {
            return spark.parallelize(segments, Math.min(partitions, segments.size()))
                    .mapPartitions(mine -> Packed.<Opener>unpack(source.value())
                            .with(particles -> scan(Packed.<Pass<?>>unpack(shared.value()), particles, mine))
                            .iterator())
                    .collect();
        } catch (Exception e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BeamweightException known) {
                    throw known;
                }
            }
            throw new BeamweightException(
                    "Spark failed while " + step + ": "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        } finally {
            shared.destroy();
            source.destroy();
        }
    }

    private static List<byte[]> scan(Pass<?> pass, ParticleSource source, Iterator<Integer> segments) {
        ParticleBlock block = pass.newBlock(source.description());
        List<byte[]> results = new ArrayList<>();
        segments.forEachRemaining(segment -> results.add(Packed.of(pass.scan(source, segment, block, rows -> {}))));
        return results;
    }
}
