package org.beamweight.bundle.method.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * What a screen, a spectrometer or a collimator sees: each coordinate, four views of each phase plane, the energy, and
 * the amplitudes.
 */
final class Profiles implements Feature {
    /** A variable that follows a stored coordinate more closely than this has nearly the same histogram. */
    private static final double SAME_HISTOGRAM = 0.999;

    private final PhaseSpace space;
    private final int[] coordinates;
    private final List<Frame> transverse = new ArrayList<>();
    private final List<Frame> longitudinal = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();

    /** Fits the profiles to a sample with these moments, whose first {@code varying} coordinate is the axis. */
    Profiles(PhaseSpace space, double[][] sample, Moments moments, int[] varying) {
        this.space = space;
        // Pairs are neighbours along the axis, so its own profile is balanced already.
        coordinates = Arrays.copyOfRange(varying, 1, varying.length);
        space.transversePlanes().forEach(plane -> addIfPlane(transverse, new Frame(moments, plane)));
        Arrays.stream(coordinates)
                .filter(space::isEnergy)
                .findFirst()
                .ifPresent(energy -> addIfPlane(longitudinal, new Frame(moments, new int[] {varying[0], energy})));
        int rows = sample[0].length;
        ParticleValues values = space.kinematics().of(sample, rows);
        for (Variable variable : List.of(Variable.KINETIC_ENERGY, Variable.RHO)) {
            if (space.determines(variable) && differsFromCoordinates(sample, values.get(variable))) {
                variables.add(variable);
            }
        }
    }

    @Override
    public Balance balance() {
        return Balance.AS_HISTOGRAM;
    }

    @Override
    public double[][] values(Points points) {
        int n = points.size();
        List<double[]> columns = new ArrayList<>();
        for (int c : coordinates) {
            columns.add(points.x()[c]);
        }
        for (Frame plane : transverse) {
            double[][] u = plane.into(points.x(), 0, n);
            addViews(u, columns);
            columns.add(squaredAmplitude(u, n));
        }
        for (Frame plane : longitudinal) {
            addViews(plane.into(points.x(), 0, n), columns);
        }
        ParticleValues values = space.kinematics().of(points.x(), n);
        for (Variable variable : variables) {
            columns.add(values.get(variable));
        }
        columns.add(squaredAmplitude(points.inBunch(), n));
        return columns.toArray(double[][]::new);
    }

    /** The views at 45, 90 and 135 degrees of phase advance. The one at 0 is a coordinate. */
    private static void addViews(double[][] u, List<double[]> columns) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] view = u[1].clone();
            Vectors.addScaled(view, sign, u[0], view.length);
            columns.add(view);
        }
        columns.add(u[1]);
    }

    private static double[] squaredAmplitude(double[][] u, int n) {
        double[] sum = new double[n];
        for (double[] column : u) {
            for (int i = 0; i < n; i++) {
                sum[i] += column[i] * column[i];
            }
        }
        return sum;
    }

    private static void addIfPlane(List<Frame> planes, Frame frame) {
        if (frame.rank() == 2) {
            planes.add(frame);
        }
    }

    private boolean differsFromCoordinates(double[][] sample, double[] values) {
        double[] ones = Vectors.ones(values.length);
        for (int c : coordinates) {
            Moments both = Moments.of(new double[][] {sample[c], values}, ones);
            if (!(Math.abs(both.covariance(0, 1)) < SAME_HISTOGRAM * both.sigma(0) * both.sigma(1))) {
                return false;
            }
        }
        return true;
    }
}
