package org.beamweight.bundle.method.quiet;

import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleValues;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.Smoothing;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * The coordinate along the bunch: z for a beam at one time, and t or the phase for a beam at one plane.
 *
 * @param dimension a length, or a time
 * @param unitSI the length in m or the time in s that a stored 1 stands for
 */
record BunchAxis(PhaseSpace space, int column, Dimension dimension, double unitSI) {
    /** The first of the coordinates in {@code order}, which vary. */
    static BunchAxis of(PhaseSpace space, BeamDescription beam, int[] order) {
        if (order.length == 0 || !space.isAlongBunch(order[0])) {
            throw new BeamweightException(
                            "smooth needs a place along the bunch, and this beam has no z, t or phase that varies")
                    .about(MethodOption.SMOOTH);
        }
        int column = order[0];
        double unit = Math.abs(space.unitSI(column));
        if (column == space.indexOf(Quantity.PHASE)) {
            unit /= 2
                    * Math.PI
                    * beam.frequencyHz()
                            .orElseThrow(() -> new BeamweightException("smoothing a beam of phases needs its frequency")
                                    .about(JobOption.FREQUENCY));
        }
        return new BunchAxis(
                space, column, column == space.indexOf(Quantity.Z) ? Dimension.LENGTH : Dimension.TIME, unit);
    }

    /** A stored distance as a length or a time. */
    Smoothing describe(double stored) {
        return new Smoothing(dimension, stored * unitSI);
    }

    /** A cut-off as a stored distance. The mean velocity of the particles {@code x} turns a time into a length, and back. */
    double stored(Smoothing cutoff, double[][] x, double[] weights) {
        if (cutoff.dimension().equals(dimension)) {
            return cutoff.valueSI() / unitSI;
        }
        double velocity = velocity(x, weights)
                .orElseThrow(() -> new BeamweightException(
                                "smooth has to be " + dimension + " for this beam, whose velocity is unknown or zero")
                        .about(MethodOption.SMOOTH));
        return (dimension.equals(Dimension.LENGTH) ? cutoff.valueSI() * velocity : cutoff.valueSI() / velocity)
                / unitSI;
    }

    /** In m/s. */
    private Optional<Double> velocity(double[][] x, double[] weights) {
        Kinematics kinematics = space.kinematics();
        if (!space.determines(Variable.P)) {
            return Optional.empty();
        }
        ParticleValues values = kinematics.of(x, weights.length);
        double[] p = values.get(Variable.P);
        double[] pz = space.determines(Variable.PZ) ? values.get(Variable.PZ) : p;
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * pz[i] * kinematics.velocityPerMomentum(p[i]);
        }
        return Optional.of(Math.abs(sum) / Vectors.sum(weights, weights.length)).filter(velocity -> velocity > 0);
    }
}
