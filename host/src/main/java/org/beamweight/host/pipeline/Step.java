package org.beamweight.host.pipeline;

import java.util.List;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.stats.Statistic;

/** The beam after a stage, or after a hook that fired for a {@code reason}. */
public record Step(
        String name, boolean isHook, String reason, String action, ParticleSource beam, List<Statistic> statistics) {}
