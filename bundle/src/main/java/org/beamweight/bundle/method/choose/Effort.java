package org.beamweight.bundle.method.choose;

import java.util.List;

/**
 * How much work a {@link Walk} does. A round moves half the weight of the next one for each particle, so a wrong choice
 * costs a quarter as much in variance. The work goes to the last rounds.
 */
enum Effort {
    /** Histograms at one resolution, and the slices' moments. */
    QUICK(1, false, 0),
    /** Histograms at three resolutions, and the slices' moments. */
    PLAIN(3, false, 0),
    /** Every feature, and each choice is revised once. */
    REVISED(3, true, 1),
    /** Each revision gains about half as much as the one before, so a fourth would not show. */
    THOROUGH(3, true, 3);

    /** The most particles in a small round, which takes about a tenth of a second when it is thorough. */
    private static final int SMALL_ROUND = 150_000;

    /** From the last round backwards. More than this changes no figure of a tracked beam by a tenth. */
    private static final List<Effort> WHEN_SMALL = List.of(THOROUGH, THOROUGH, THOROUGH, REVISED, PLAIN);

    /** Long walks balance better by themselves, so this leaves about the same share of the random error. */
    private static final List<Effort> WHEN_LARGE = List.of(REVISED, PLAIN, PLAIN, QUICK);

    /** Pairs from which a walk has choices enough for its histograms, even when the slices count in full. */
    private static final int AMPLE_PAIRS = 8192;

    /** The lowest factor on the slices' stress, at which they count about as much as the histograms. */
    private static final float LEAST_SLICE_STRESS = 0.25f;

    final int resolutions;
    final boolean allFeatures;
    final int revisions;

    Effort(int resolutions, boolean allFeatures, int revisions) {
        this.resolutions = resolutions;
        this.allFeatures = allFeatures;
        this.revisions = revisions;
    }

    /**
     * What the slices count for in a walk of this length. Before the last rounds, and in a large beam, a slice that is
     * plotted has pairs to spare, and needs little.
     */
    float sliceStress(int pairs) {
        return this == THOROUGH
                ? Math.max(LEAST_SLICE_STRESS, Math.min(1, (float) pairs / AMPLE_PAIRS))
                : LEAST_SLICE_STRESS;
    }

    /** For a round of this number of {@code particles}, which {@code roundsLeft} more rounds follow. */
    static Effort of(double particles, int roundsLeft) {
        List<Effort> fromTheEnd = particles <= SMALL_ROUND ? WHEN_SMALL : WHEN_LARGE;
        return fromTheEnd.get(Math.min(roundsLeft, fromTheEnd.size() - 1));
    }
}
