package org.beamweight.handoff.impact;

import java.math.BigInteger;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.PartOfBeam;

/** Finds from its ids that a dump holds every n-th particle. The codes do not raise the charges of such a dump. */
final class Stride {
    /** The fewest ids that can show a stride. Fewer may be evenly spaced by chance. */
    private static final int FEWEST_ROWS = 10;

    /** How closely the largest id of a parallel run's dump is a multiple of its rows. */
    private static final double WHOLE_MULTIPLE = 0.02;

    private long rows;
    private long last;
    private long largest;
    private long descents;
    private long commonDivisor;
    private long leastStep = Long.MAX_VALUE;
    private long leastSteps;
    private double coulombs;

    void add(long id, double macroCoulombs) {
        long step = id - last;
        if (rows > 0 && commonDivisor != 1) {
            commonDivisor = BigInteger.valueOf(commonDivisor)
                    .gcd(BigInteger.valueOf(step))
                    .longValue();
        }
        if (rows > 0 && step < 0) {
            descents++;
        } else if (rows > 0 && step <= leastStep) {
            leastSteps = step == leastStep ? leastSteps + 1 : 1;
            leastStep = step;
        }
        rows++;
        last = id;
        largest = Math.max(largest, id);
        coulombs += macroCoulombs;
    }

    /** @param oneBeam whether the file has one species, to which the whole charge would go */
    void note(ReadOptions options, boolean oneBeam) {
        if (rows < FEWEST_ROWS) {
            return;
        }
        // Losses widen some steps. Processors exchange their particles, which leaves only the ids' range as a sign.
        long step = commonDivisor > 1 ? commonDivisor : 2 * leastSteps >= rows ? leastStep : 0;
        long multiple = Math.round((double) largest / rows);
        double coulombsOfOne = oneBeam ? coulombs : 0;
        if (step > 1) {
            PartOfBeam.note(
                    options,
                    "its ids go in steps of " + step + ", so it seems to be dumped with that stride",
                    step * coulombsOfOne);
        } else if (4 * descents > rows
                && multiple > 1
                && Math.abs((double) largest / (multiple * rows) - 1) < WHOLE_MULTIPLE) {
            PartOfBeam.note(
                    options,
                    "it holds one in " + multiple + " of the ids up to " + largest + "; unless the others were lost or"
                            + " thinned out, it was dumped with that stride",
                    multiple * coulombsOfOne);
        }
    }
}
