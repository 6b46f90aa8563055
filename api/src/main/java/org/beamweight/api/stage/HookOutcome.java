package org.beamweight.api.stage;

import java.util.List;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.stats.TailSummary;

/**
 * What a hook made of the beam, why it fired, what it did, and what the user should know.
 *
 * @param tails before and after, since 1.2.0
 */
public record HookOutcome(ParticleSource beam, String reason, String action, List<String> warnings, TailSummary tails) {
    public HookOutcome {
        warnings = List.copyOf(warnings);
    }

    /** Of a hook that does not measure the tails. */
    public HookOutcome(ParticleSource beam, String reason, String action, List<String> warnings) {
        this(beam, reason, action, warnings, TailSummary.NONE);
    }
}
