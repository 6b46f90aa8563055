package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.CancelledException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.bundle.method.newbeam.HeapBudget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReweightingServiceTest {
    private final ArraySource beam = Beams.chirped(1000, 1, 0.5);

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "paper"})
    void oneSeedGivesOneResultOnAnyNumberOfThreads(String method) {
        ArraySource large = Beams.chirped(400_000, 2, 1.5);
        double[] one = Beams.reweight(large, 30_000, "method", method, "threads", "1")
                .particles()
                .coordinate(0);

        assertThat(Beams.reweight(large, 30_000, "method", method, "threads", "5")
                        .particles()
                        .coordinate(0))
                .isEqualTo(one);
        assertThat(Beams.reweight(large, 30_000, "method", method, "seed", "1")
                        .particles()
                        .coordinate(0))
                .isNotEqualTo(one);
    }

    @Test
    void aBeamThatIsAlreadyAsAskedKeepsItsBits() {
        ArraySource equal = Beams.chirped(5000, 3, 0);

        assertThat(Beams.reweight(equal, 5000).particles().coordinate(3)).isEqualTo(equal.coordinate(3));
    }

    @Test
    void idsAreUniqueAndRecordsFollowTheirParent() {
        long[] ids = LongStream.range(0, 1000).map(i -> -1 - i / 2).toArray();
        ArraySource source = withRecords(ids, new byte[1000]);

        ReweightResult result = Beams.reweight(source, 3000);

        assertThat(result.particles().record(0)).doesNotHaveDuplicates();
        for (int i = 0; i < 3000; i++) {
            assertThat(result.particles().record(1)[i]).isEqualTo(result.parent(i));
            assertThat(result.particles().record(2)[i]).isEqualTo(ids[(int) result.parent(i)]);
        }
    }

    @Test
    void lostParticlesStayOutOrComeLastUnchanged() {
        byte[] status = new byte[1000];
        status[7] = ParticleBlock.LOST;
        beam.coordinate(0)[7] = Double.NaN;
        ArraySource source = withRecords(LongStream.range(0, 1000).toArray(), status);

        ReweightResult kept = Beams.reweight(source, 200, "keepLost", "true");

        assertThat(Beams.reweight(source, 200).particles().weights()).hasSize(200);
        assertThat(kept.parent(200)).isEqualTo(7);
        assertThat(kept.particles().weights()[200]).isEqualTo(beam.weights()[7]);
        assertThat(kept.after().lostCount()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void warnsWhenTooFewParticlesSpanTheBeam(int count) {
        ReweightResult result = Beams.reweight(beam, count);

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("cannot span"));
        assertThat(Beams.mean(result.particles(), 0)).isCloseTo(Beams.mean(beam, 0), within(1e-9));
    }

    @Test
    void refusesALiveNanByRow() {
        beam.coordinate(4)[123] = Double.NaN;
        assertThatThrownBy(() -> Beams.reweight(beam, 10)).hasMessageContaining("py is NaN in row 123");
    }

    @Test
    void refusesMixedSigns() {
        beam.weights()[17] = -1;
        assertThatThrownBy(() -> Beams.reweight(beam, 10)).hasMessageContaining("mixed signs, first in row 17");
    }

    @Test
    void refusesAllZeroWeights() {
        Arrays.fill(beam.weights(), 0);
        assertThatThrownBy(() -> Beams.reweight(beam, 10))
                .isInstanceOf(EmptyBeamException.class)
                .hasMessageContaining("zero");
    }

    @Test
    void refusesAnHThatIsNotPositiveWithTheValue() {
        assertThatThrownBy(() -> Beams.reweight(beam, 10, "weights", "w-100"))
                .hasMessageContaining("at w = " + beam.weights()[0]);
    }

    @Test
    void refusesACountPastTheHeapWithTheCure() {
        assertThatThrownBy(() -> HeapBudget.check(ArraySource.MAX_COUNT, 0, 1000))
                .hasMessageContaining("-Xmx");
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> Beams.reweight(beam, 10)).isInstanceOf(CancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private ArraySource withRecords(long[] ids, byte[] status) {
        BeamDescription description = Beams.SIX_D.toBuilder()
                .records(List.of(
                        new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED),
                        new ParticleRecord("row", ParticleRecord.Type.SIGNED)))
                .build();
        return new ArraySource(
                description,
                IntStream.range(0, 6).mapToObj(beam::coordinate).toArray(double[][]::new),
                beam.weights(),
                new long[][] {ids, LongStream.range(0, 1000).toArray()},
                status);
    }
}
