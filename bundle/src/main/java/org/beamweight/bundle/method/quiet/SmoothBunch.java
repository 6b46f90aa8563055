package org.beamweight.bundle.method.quiet;

import java.util.List;
import java.util.OptionalDouble;
import org.beamweight.bundle.math.Vectors;

/**
 * What is left of a bunch once its noise is taken out: the current, and the trends of the other coordinates.
 *
 * @param clones the number of the source's particles that count as one
 * @param knots see {@link BunchSample#knots}
 */
record SmoothBunch(Cutoff cutoff, double clones, int[] knots, CurrentProfile current, Trends trends) {
    /** With this many cells, the grid takes under 0.1% from the shortest wave that is kept whole. */
    private static final int CELLS_PER_CUTOFF = 64;

    /** A finer grid than the new particles' spacing is of no use, and a coarser one would show as a ripple. */
    private static final int PARTICLES_PER_CELL = 16;

    /** Of all bunches together, unless a cut-off needs more. */
    private static final int ENOUGH_CELLS = 1 << 16;

    private static final int MAX_CELLS = 1 << 19;

    /** A shorter cut-off than this many of the finest cells is raised. It would be about the particles' spacing. */
    private static final int MIN_CELLS_PER_CUTOFF = 4;

    /** A second look at the spectrum is taken if the first took out over this share of the energy's variance. */
    private static final double WORTH_A_SECOND_LOOK = 0.5;

    /**
     * @param planes the pairs of the sample's columns that are phase planes
     * @param wavelength the cut-off as a share of the bunch's length, unless it is to be chosen
     * @param count the number of new particles
     * @param wholeCount that of all bunches
     */
    static SmoothBunch of(
            BunchSample sample, List<int[]> planes, OptionalDouble wavelength, int count, int wholeCount) {
        SplineFit coarse = new SplineFit(sample, sample.knots(Cutoff.everywhere(SourceSpectrum.COARSEST), 1));
        double[][] residuals = coarse.clippedResiduals();
        SourceSpectrum spectrum = new SourceSpectrum(sample, residuals, planes);
        double clones = spectrum.clones();
        int maxCells = Grid.of(count, MAX_CELLS).cells();
        Cutoff cutoff = wavelength.isPresent()
                ? Cutoff.everywhere(Math.max((double) MIN_CELLS_PER_CUTOFF / maxCells, wavelength.getAsDouble()))
                : spectrum.cutoff(clones);
        int[] knots = sample.knots(cutoff, clones);
        SplineFit fine = new SplineFit(sample, knots);
        if (wavelength.isEmpty()) {
            // Strong structure in the energy counts as noise at first, and hides weaker structure.
            double[][] left = fine.clippedResiduals();
            if (energySquares(left) < WORTH_A_SECOND_LOOK * energySquares(residuals)) {
                cutoff = cutoff.and(new SourceSpectrum(sample, left, planes).cutoff(clones));
                knots = sample.knots(cutoff, clones);
                fine = new SplineFit(sample, knots);
            }
        }
        int perCell = Math.max(PARTICLES_PER_CELL, wholeCount / ENOUGH_CELLS);
        Grid grid = Grid.of(Math.max(CELLS_PER_CUTOFF / cutoff.shortest(), count / perCell), maxCells);
        return new SmoothBunch(
                cutoff,
                clones,
                knots,
                new CurrentProfile(grid, sample, cutoff),
                new Trends(grid, coarse, fine, cutoff));
    }

    private static double energySquares(double[][] residuals) {
        double[] energy = residuals[BunchSample.ENERGY];
        return Vectors.dot(energy, energy, energy.length);
    }
}
