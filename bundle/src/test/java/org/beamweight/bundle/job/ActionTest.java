package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.job.Dumps.MC;
import static org.beamweight.bundle.job.Dumps.where;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.ReweightRequest;
import org.junit.jupiter.api.Test;

/** Jx and Jy, on rings of known action in a tilted ellipse that is off axis. */
class ActionTest {
    private static final JobService JOBS = new ClassPathJobs();
    private static final int ROWS = 4000;

    /** In x, three of four particles have an action of 0.5 and the others of 2.5. In y, all have 1. */
    private static ArraySource rings() {
        Random random = new Random(1);
        double[][] x = new double[6][ROWS];
        for (int i = 0; i < ROWS; i++) {
            x[2][i] = 1e-5 * random.nextGaussian();
            x[5][i] = MC * (100 + 10 * random.nextGaussian());
            for (int plane = 0; plane < 2; plane++) {
                double amplitude = Math.sqrt(plane == 1 ? 2 : i % 4 == 0 ? 5 : 1);
                double phase = 2 * Math.PI * i * (1 + 36 * plane) / ROWS;
                x[plane][i] = 1e-3 + 1e-5 * amplitude * Math.cos(phase);
                x[3 + plane][i] = x[5][i] * (2e-3 + 1e-4 * amplitude * (Math.sin(phase) - 3 * Math.cos(phase)));
            }
        }
        double[] weights = new double[ROWS];
        Arrays.fill(weights, 1000);
        return new ArraySource(
                Dumps.ELECTRONS,
                x,
                weights,
                new long[][] {LongStream.range(0, ROWS).toArray()},
                new byte[ROWS]);
    }

    private static long kept(ParticleSource beam, String cut) {
        return JOBS.select(beam, where(cut), note -> {}).description().count();
    }

    @Test
    void isTheInvariantOverTheEmittance() {
        assertThat(kept(rings(), "abs(Jx - 2.5) < 1e-9")).isEqualTo(ROWS / 4);
        assertThat(kept(rings(), "abs(Jy - 1) < 1e-9 and abs(mean(Jx) - 1) < 1e-9"))
                .isEqualTo(ROWS);
    }

    @Test
    void straysDoNotSetTheScaleEvenWhereOneHidesAnother() {
        ArraySource beam = rings();
        beam.coordinate(0)[1] = 1e3;
        beam.coordinate(0)[2] = 1e-2;
        beam.coordinate(5)[3] = 1e-6 * MC;
        beam.coordinate(5)[5] = 0;

        assertThat(kept(beam, "abs(Jx - 2.5) < 0.02")).isEqualTo(ROWS / 4);
        assertThat(kept(beam, "Jx < 50")).isEqualTo(ROWS - 4);
    }

    @Test
    void aHaloThatHardlyChangesTheEllipseStaysInIt() {
        ArraySource beam = rings();
        beam.coordinate(0)[1] += 5e-5;

        assertThat(kept(beam, "Jx > 50")).isEqualTo(1);
        assertThat(kept(beam, "abs(mean(Jx) - 1) < 1e-9")).isEqualTo(ROWS);
    }

    @Test
    void aPlasmaIsMeasuredInItsMomenta() {
        assertThat((double) kept(Dumps.plasma(20_000, 1000), "Jx > 2"))
                .isCloseTo(20_000 * Math.exp(-2), withinPercentage(5));
    }

    @Test
    void weightsFollowIt() {
        ReweightRequest request = ReweightRequest.defaults().withCount(400).withWeights("1/Jx");

        ArraySource thinned = ArraySource.copyOf(JOBS.reweight(rings(), JobOptions.defaults(), request, note -> {})
                .particles());

        double[] weights = thinned.weights().clone();
        Arrays.sort(weights);
        // The rings' points count as bunches, each with its own factor for its charge.
        assertThat(weights[weights.length - 1] / weights[0]).isCloseTo(5, withinPercentage(3));
    }

    @Test
    void aRecordOfThatNameComesFirst() {
        ArraySource beam = rings();
        ParticleSource named = beam.describedAs(beam.description().toBuilder()
                .records(List.of(new ParticleRecord("Jx", ParticleRecord.Type.UNSIGNED)))
                .build());

        assertThat(kept(named, "Jx < 10")).isEqualTo(10);
    }

    @Test
    void aBeamWithoutEmittanceHasNone() {
        ArraySource beam = rings();
        Arrays.fill(beam.coordinate(4), 0);

        assertThatThrownBy(() -> kept(beam, "Jy < 3")).hasMessageContaining("no emittance in y");
    }

    @Test
    void aSlopeIsARegressionWithItsDimension() {
        assertThat(kept(rings(), "abs(slope(xp, x)*1m + 30) < 1e-6")).isEqualTo(ROWS);
        assertThatThrownBy(() -> kept(rings(), "slope(Ekin, z) > 1MeV")).hasMessageContaining("write its unit");
        assertThatThrownBy(() -> kept(rings(), "slope(Ekin, t) > 0")).hasMessageContaining("same for every particle");
    }
}
