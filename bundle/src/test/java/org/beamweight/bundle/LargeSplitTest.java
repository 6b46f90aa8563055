package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A split of over two million particles is replayed block by block, and keeps every promise. */
class LargeSplitTest {
    private static final int COUNT = 2_100_000;
    private static final int ROWS = 3000;
    private static final int LOST_ROW = 7;

    private static ReweightResult result;

    @BeforeAll
    static void split() {
        result = split("0");
    }

    @AfterAll
    static void free() {
        result = null;
    }

    @Test
    void itKeepsTheFiguresTheSlicesAndTheOutline() {
        ArraySource source = Beams.where(source(), i -> i != LOST_ROW);
        ArraySource beam = Beams.where(result.particles(), i -> i < COUNT);

        assertThat(Beams.weight(beam)).isCloseTo(Beams.weight(source), withinPercentage(1e-10));
        assertThat(Figures.changes(source, beam).values()).allMatch(change -> change < 1e-6);
        for (int c = 0; c < 6; c++) {
            int coordinate = c;
            assertThat(Beams.covariance(beam, c, 2) - Beams.covariance(source, c, 2))
                    .isCloseTo(0, within(1e-9 * Beams.sigma(source, c) * Beams.sigma(source, 2)));
            assertThat(result.after().sigma(c)).isCloseTo(Beams.sigma(beam, c), withinPercentage(1e-8));
            BoundsTest.assertWithin(beam, source, u -> u[coordinate], 0.015);
        }
        assertThat(KeptFiguresTest.sliceSpread(beam))
                .isCloseTo(KeptFiguresTest.sliceSpread(source), withinPercentage(3));
        assertThat(result.bunches()).isEqualTo(2);
        assertThat(Beams.emittance(witness(beam))).isCloseTo(Beams.emittance(witness(source)), withinPercentage(1));
        assertThat(result.warnings()).singleElement().asString().contains("splitting adds no information");
    }

    @Test
    void itsIdsAreUniqueAndItsParentsComeBlockByBlock() {
        long[] ids = result.particles().record(0).clone();
        Arrays.sort(ids);

        assertThat(IntStream.range(1, ids.length).filter(i -> ids[i] == ids[i - 1]))
                .isEmpty();
        assertThat(result.parents(COUNT - 5000, 5001))
                .isEqualTo(Arrays.copyOfRange(result.particles().record(1), COUNT - 5000, COUNT + 1))
                .endsWith(ROWS - 1, LOST_ROW);
    }

    @Test
    void oneThreadInAHeapSmallerThanTheResultGivesTheSameBits(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@../distribution/etc/jvm.options",
                        "-Xmx100m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LargeSplitTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }

        assertThat(Files.readString(log))
                .contains("checksum " + checksum(result.particles(), 50_000))
                .contains("read them block by block from asSource()");
    }

    /** The child process. Its blocks do not line up with the pieces that the result is made in. */
    public static void main(String[] arguments) {
        ReweightResult replayed = split("1");
        System.out.println("checksum " + checksum(replayed.asSource(), 30_011));
        try {
            replayed.particles();
        } catch (BeamweightException refusal) {
            System.out.println(refusal.getMessage());
        }
    }

    private static ReweightResult split(String threads) {
        return Beams.reweight(source(), COUNT, "threads", threads, "keepLost", "true");
    }

    /** A linac's bunch, a small witness far behind it, and one lost particle. Each id is its row. */
    private static ArraySource source() {
        ArraySource beam = Electrons.linac(ROWS);
        for (int i = ROWS - 200; i < ROWS; i++) {
            beam.coordinate(0)[i] *= 0.1;
            beam.coordinate(2)[i] = 0.1 * beam.coordinate(2)[i] - 1e-3;
        }
        beam.status()[LOST_ROW] = ParticleBlock.LOST;
        return new ArraySource(
                beam.description().toBuilder()
                        .records(List.of(new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED)))
                        .build(),
                IntStream.range(0, 6).mapToObj(beam::coordinate).toArray(double[][]::new),
                beam.weights(),
                new long[][] {LongStream.range(0, ROWS).toArray()},
                beam.status());
    }

    private static ArraySource witness(ArraySource beam) {
        return Beams.where(beam, i -> beam.coordinate(2)[i] < -8e-4);
    }

    private static long checksum(ParticleSource beam, int blockRows) {
        ParticleBlock block = new ParticleBlock(beam.description(), blockRows, ParticleBlock.Content.ALL);
        long count = beam.description().count();
        long sum = 0;
        for (long first = 0; first < count; first += blockRows) {
            int rows = (int) Math.min(blockRows, count - first);
            beam.read(first, rows, block);
            for (int i = 0; i < rows; i++) {
                for (double[] column : block.coordinates()) {
                    sum = 31 * sum + Double.doubleToLongBits(column[i]);
                }
                sum = 31 * sum + Double.doubleToLongBits(block.weights()[i]) + block.status()[i];
                sum = 31 * (31 * sum + block.records()[0][i]) + block.records()[1][i];
            }
        }
        return sum;
    }
}
