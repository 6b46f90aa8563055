package org.beamweight.bundle.method.quiet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * The part that each coordinate plays in one bunch. Where the momenta lie on a thin shell, the total momentum is the
 * energy, and pz follows from it.
 */
final class BunchColumns {
    private final PhaseSpace space;
    private final Momenta momenta;
    private final boolean shell;

    /** The sign of pz, if that follows from the energy, and otherwise 0. */
    private final double direction;

    /** The stored coordinate that is nearest to the energy, or -1. */
    private final int storedEnergy;

    /** For each column of a {@link BunchSample}, its column in {@link #withEnergy}. */
    private final int[] columns;

    /** For the particles {@code x}, which differ in the {@code varying} coordinates. */
    BunchColumns(PhaseSpace space, int axis, int[] varying, double[][] x, double[] weights) {
        this.space = space;
        momenta = new Momenta(space);
        Moments moments = Moments.of(momenta.withTotal(x, weights.length), weights);
        shell = momenta.formShell(moments);
        int longitudinal = momenta.longitudinal(moments);
        storedEnergy = longitudinal >= 0
                ? longitudinal
                : Arrays.stream(varying).filter(space::isEnergy).findFirst().orElse(-1);
        boolean storedIsFree = shell && !momenta.areDirected(moments);
        direction = shell && !storedIsFree ? Math.signum(moments.mean(storedEnergy) - space.zero(storedEnergy)) : 0;
        IntStream others = Arrays.stream(varying).filter(c -> c != axis && (c != storedEnergy || storedIsFree));
        columns = IntStream.concat(IntStream.of(energy()), others).toArray();
    }

    /** The rows of {@code x} but for those that travel backwards, which the total momentum cannot tell from the rest. */
    int[] forwards(double[][] x) {
        return Indices.where(
                Indices.all(x[0].length),
                i -> direction == 0 || (x[storedEnergy][i] - space.zero(storedEnergy)) * direction > 0);
    }

    /** The energy's column in {@link #withEnergy}. */
    int energy() {
        return shell || storedEnergy < 0 ? space.dimensions() : storedEnergy;
    }

    int count() {
        return columns.length;
    }

    /** The column in {@link #withEnergy} of a column of a {@link BunchSample}. */
    int column(int ofSample) {
        return columns[ofSample];
    }

    /** The same arrays and one more: the total momentum on a shell, and otherwise zeros, for a beam without an energy. */
    double[][] withEnergy(double[][] x) {
        double[][] all = Arrays.copyOf(shell ? momenta.withTotal(x, x[0].length) : x, space.dimensions() + 1);
        if (!shell) {
            all[space.dimensions()] = new double[x[0].length];
        }
        return all;
    }

    /** Makes the stored coordinates agree with the energy's column. */
    void storeEnergy(double[][] withEnergy) {
        if (shell) {
            momenta.matchTotal(withEnergy);
        }
    }

    /** The pairs of a {@link BunchSample}'s columns that are transverse phase planes. */
    List<int[]> planes() {
        return space.transversePlanes().stream()
                .map(plane ->
                        Indices.where(Indices.all(count()), c -> columns[c] == plane[0] || columns[c] == plane[1]))
                .filter(plane -> plane.length == 2)
                .toList();
    }

    /**
     * The moments of place and energy that the bunch should have. The source's are known for the stored coordinates
     * alone. So on a shell they are the parents', put right by what these miss of the source's pz.
     */
    LinearMatch.Plane target(int axis, Moments source, Moments parents) {
        LinearMatch.Plane own = LinearMatch.Plane.of(parents, axis, energy());
        if (energy() == storedEnergy) {
            return LinearMatch.Plane.of(source, axis, storedEnergy);
        }
        double perStored = shell ? own.energy() / (parents.mean(storedEnergy) - space.zero(storedEnergy)) : 0;
        // In a slow or diverging beam, most of the spread of pz is that of the angles, and says nothing of the energy.
        boolean alike = shell && Math.abs(perStored) * parents.sigma(storedEnergy) < 2 * parents.sigma(energy());
        if (!alike) {
            return new LinearMatch.Plane(
                    source.mean(axis),
                    own.energy(),
                    source.covariance(axis, axis),
                    own.covariance(),
                    own.energyVariance());
        }
        return new LinearMatch.Plane(
                source.mean(axis),
                own.energy() + perStored * source.meanMinus(parents, storedEnergy),
                source.covariance(axis, axis),
                own.covariance()
                        + perStored * (source.covariance(axis, storedEnergy) - parents.covariance(axis, storedEnergy)),
                own.energyVariance()
                        * source.covariance(storedEnergy, storedEnergy)
                        / parents.covariance(storedEnergy, storedEnergy));
    }
}
