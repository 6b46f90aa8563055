package org.beamweight.bundle.job;

import java.util.Optional;
import java.util.Set;
import org.beamweight.api.reweight.Noise;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;

/** Says where a beam's noise along the bunch does not suit the code that it is written for. */
final class NoiseAdvice {
    /** The formats of the codes in which people study microbunching or an FEL. */
    private static final Set<String> AMPLIFYING = Set.of("elegant", "genesis", "ocelot", "impact-t", "impact-z");

    private static final String ADDS_SHOT_NOISE = "genesis";

    /** A split of at least this count and this factor is probably meant to lower the noise. */
    private static final int LARGE_COUNT = 100_000;

    private static final int LARGE_FACTOR = 2;

    private NoiseAdvice() {}

    static Optional<String> of(String format, ReweightRequest request, ReweightResult result) {
        boolean addsItsOwn = format.equals(ADDS_SHOT_NOISE);
        if (request.noise().isPresent()) {
            return addsItsOwn && request.noise().get() == Noise.SHOT
                    ? Optional.of("Genesis adds shot noise of its own, so it needs none in the file; use --noise quiet")
                    : Optional.empty();
        }
        long count = result.after().liveCount();
        if (!AMPLIFYING.contains(format)
                || count < LARGE_COUNT
                || count < LARGE_FACTOR * result.before().equivalentCount()) {
            return Optional.empty();
        }
        return Optional.of("this split carries the source's sampling noise, which space charge, CSR and an FEL amplify;"
                + " remove it with --noise " + (addsItsOwn ? "quiet" : "quiet or --noise shot"));
    }
}
