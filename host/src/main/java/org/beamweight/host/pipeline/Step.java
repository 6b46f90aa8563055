package org.beamweight.host.pipeline;

import java.util.List;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.TailSummary;

/**
 * The beam after a stage, or after a hook that fired for a {@code reason}.
 *
 * @param deck what the deck of the code that reads this stage's file needs
 * @param tails before and after a hook
 */
public record Step(
        String name,
        boolean isHook,
        String reason,
        String action,
        ParticleSource beam,
        List<Statistic> statistics,
        List<CutTally> cuts,
        List<AppliedEdit> edits,
        List<String> deck,
        TailSummary tails) {}
