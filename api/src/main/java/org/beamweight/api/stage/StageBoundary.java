package org.beamweight.api.stage;

import java.util.Optional;

/**
 * The gap between two stages.
 *
 * @param finishedStages how many stages have run, from 1
 * @param finishedStage the name of the last one
 * @param nextStage the name of the one that follows
 * @param nextNeedsEqualWeights whether that one takes only equal weights
 * @param nextIntake how that one takes the beam, unless it takes it as it comes; since 1.2.0
 */
public record StageBoundary(
        int finishedStages,
        String finishedStage,
        String nextStage,
        boolean nextNeedsEqualWeights,
        Optional<Intake> nextIntake) {
    /** Before a stage that takes the beam in any coordinates. */
    public StageBoundary(int finishedStages, String finishedStage, String nextStage, boolean nextNeedsEqualWeights) {
        this(finishedStages, finishedStage, nextStage, nextNeedsEqualWeights, Optional.empty());
    }
}
