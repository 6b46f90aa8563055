package org.beamweight.api.stage;

import java.util.List;
import org.beamweight.api.ParticleSource;

/** What a hook made of the beam, why it fired, what it did, and what the user should know. */
public record HookOutcome(ParticleSource beam, String reason, String action, List<String> warnings) {
    public HookOutcome {
        warnings = List.copyOf(warnings);
    }
}
