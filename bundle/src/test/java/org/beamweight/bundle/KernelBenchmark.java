package org.beamweight.bundle;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels, in nanoseconds for each source particle. See docs/performance.md for the command. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.ROWS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
    static final int ROWS = 1 << 18;

    private final ArraySource beam = Beams.chirped(ROWS, 0, 0.8);
    private final double[][] columns =
            IntStream.range(0, 6).mapToObj(beam::coordinate).toArray(double[][]::new);

    @Benchmark
    public Moments moments() {
        return Moments.of(columns, beam.weights());
    }

    @Benchmark
    public int[] sort() {
        return Indices.sortedBy(columns[2], Indices.all(ROWS));
    }

    @Benchmark
    public ReweightResult paperWithAnExpression() {
        return Beams.reweight(beam, ROWS / 100, "method", "paper", "weights", "1/(1+(r/3)^6)", "threads", "1");
    }

    @Benchmark
    public ReweightResult paperToAHundredth() {
        return Beams.reweight(beam, ROWS / 100, "method", "paper", "threads", "1");
    }

    @Benchmark
    public ReweightResult balancedToAHundredth() {
        return Beams.reweight(beam, ROWS / 100, "threads", "1");
    }
}
