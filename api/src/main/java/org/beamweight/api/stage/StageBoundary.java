package org.beamweight.api.stage;

/**
 * The gap between two stages.
 *
 * @param finishedStages how many stages have run, from 1
 * @param finishedStage the name of the last one
 * @param nextStage the name of the one that follows
 * @param nextNeedsEqualWeights whether that one takes only equal weights
 */
public record StageBoundary(
        int finishedStages, String finishedStage, String nextStage, boolean nextNeedsEqualWeights) {}
