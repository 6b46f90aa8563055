package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.CancelledException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The heap of the child process can hold the result, but has too little to spare for it to be held unasked. */
class InterruptedReplayTest {
    @Test
    void aReaderAfterAnInterruptedOneGetsTheSameParticles(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx160m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        InterruptedReplayTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }

        assertThat(Files.readString(log)).contains("cancelled", "same blocks: true", "same arrays: true");
    }

    public static void main(String[] arguments) {
        ArraySource source = new ArraySource(
                BeamDescription.named("beam").coordinates(Quantity.X).build(),
                new double[][] {new Random(0).doubles(1000).toArray()},
                new Random(1).doubles(1000).toArray());
        ReweightResult result = Beams.reweight(source, 2_000_001);
        long before = checksum(result.asSource());
        Thread.currentThread().interrupt();
        try {
            result.particles();
        } catch (CancelledException e) {
            System.out.println(e.getMessage());
        }
        Thread.interrupted();
        System.out.println("same blocks: " + (checksum(result.asSource()) == before));
        System.out.println("same arrays: " + (checksum(result.particles()) == before));
    }

    private static long checksum(ParticleSource beam) {
        long[] sum = new long[1];
        beam.forEachBlock(
                ParticleBlock.Content.COORDINATES,
                (first, rows, block) -> Arrays.stream(block.coordinates()[0], 0, rows)
                        .forEach(x -> sum[0] = 31 * sum[0] + Double.doubleToLongBits(x)));
        return sum[0];
    }
}
