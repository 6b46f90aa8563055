package org.beamweight.api.job;

import java.util.OptionalDouble;

/**
 * The live particles that one cut removed and kept.
 *
 * @param removedShare the removed part of the weight that the cut was given, from 0 to 1
 * @param removedCoulombs the magnitude of the removed charge, where that is known
 * @since 1.1.0
 */
public record CutTally(
        String cut, long removedCount, long keptCount, double removedShare, OptionalDouble removedCoulombs) {}
