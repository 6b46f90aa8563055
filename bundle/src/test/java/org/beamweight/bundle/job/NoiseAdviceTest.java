package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.beamweight.api.reweight.Method;
import org.beamweight.api.reweight.Noise;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.bundle.ReweightingService;
import org.junit.jupiter.api.Test;

class NoiseAdviceTest {
    private static final ReweightRequest PLAIN = ReweightRequest.defaults();
    private static final ReweightResult LARGE = split(120_000);

    @Test
    void aLargePlainSplitForAnAmplifyingCodeNamesTheOption() {
        assertThat(NoiseAdvice.of("elegant", PLAIN, LARGE).orElseThrow()).endsWith("--noise quiet or --noise shot");
        assertThat(NoiseAdvice.of("genesis", PLAIN, LARGE).orElseThrow()).endsWith("--noise quiet");
        assertThat(NoiseAdvice.of("tracewin", PLAIN, LARGE)).isEmpty();
        assertThat(NoiseAdvice.of("elegant", PLAIN, split(5000))).isEmpty();
    }

    @Test
    void onlyGenesisObjectsToShotNoise() {
        assertThat(NoiseAdvice.of("genesis", PLAIN.withNoise(Noise.SHOT), LARGE).orElseThrow())
                .contains("of its own");
        assertThat(NoiseAdvice.of("genesis", PLAIN.withNoise(Noise.QUIET), LARGE))
                .isEmpty();
        assertThat(NoiseAdvice.of("elegant", PLAIN.withNoise(Noise.SHOT), LARGE))
                .isEmpty();
    }

    private static ReweightResult split(int count) {
        return new ReweightingService()
                .reweight(Dumps.plasma(500, 1), PLAIN.withMethod(Method.PAPER).withCount(count));
    }
}
