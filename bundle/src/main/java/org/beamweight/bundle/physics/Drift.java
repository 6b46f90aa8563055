package org.beamweight.bundle.physics;

import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Units;
import org.beamweight.api.io.Sampling;
import org.beamweight.bundle.math.Vectors;

/**
 * The ballistic drift that takes a bunch to one z or to one time, and where that leaves its reference particle.
 *
 * @param to {@link Sampling#ANY} if the bunch stays as it is
 * @param z the reference particle's position in m, from the origin of the {@link Kinematics}
 * @param t its time in s, from that origin
 */
record Drift(Sampling to, double z, double t, double betaGamma) {
    /** The reference is the source's where it states one, and else the centroid. */
    static Drift plan(ReferenceParticle stated, Kinematics kinematics, Extent extent, Sampling sampling) {
        double mc = kinematics.massKg() * Units.C;
        double betaGamma = stated.betaGamma().orElse(extent.momentum.mean() / mc);
        double velocity = velocity(betaGamma);
        double z =
                stated.zMetres().isPresent() ? stated.zMetres().getAsDouble() - kinematics.originZ() : extent.z.mean();
        double t = stated.timeSeconds().isPresent()
                ? stated.timeSeconds().getAsDouble() - kinematics.originT()
                : extent.t.mean();
        if (sampling == Sampling.SCREEN) {
            double plane = extent.z.contains(z) ? z : extent.z.mean();
            return new Drift(sampling, plane, plane == z ? t : t + (plane - z) / velocity, betaGamma);
        }
        if (sampling == Sampling.SNAPSHOT) {
            double instant = extent.t.contains(t) ? t : extent.t.mean();
            return new Drift(sampling, z + (instant - t) * velocity, instant, betaGamma);
        }
        return new Drift(sampling, z, t, betaGamma);
    }

    /** The same drift, carried on to a plane in m or a time in s, measured from the origin of the {@link Kinematics}. */
    Drift continuedTo(double place) {
        double velocity = velocity(betaGamma);
        return to == Sampling.SCREEN
                ? new Drift(to, place, t + (place - z) / velocity, betaGamma)
                : new Drift(to, z + (place - t) * velocity, place, betaGamma);
    }

    private static double velocity(double betaGamma) {
        return Double.isFinite(betaGamma) ? Units.C * betaGamma / Math.sqrt(1 + betaGamma * betaGamma) : Units.C;
    }

    /** Drifts the rows that are not lost, and leaves z and t measured from the reference particle. */
    void apply(double[][] state, byte[] status, int rows, Kinematics kinematics) {
        Vectors.subtract(state[Kinematics.Z], z, rows);
        Vectors.subtract(state[Kinematics.T], t, rows);
        int fixed = to == Sampling.SCREEN ? Kinematics.Z : Kinematics.T;
        for (int i = 0; i < rows && to != Sampling.ANY; i++) {
            if (status[i] == ParticleBlock.LOST || state[fixed][i] == 0) {
                continue;
            }
            double perMomentum = kinematics.velocityPerMomentum(Kinematics.momentum(state, i));
            double seconds = -state[fixed][i] / (to == Sampling.SCREEN ? perMomentum * state[Kinematics.PZ][i] : 1);
            for (int axis = 0; axis < 3; axis++) {
                state[Kinematics.X + axis][i] += seconds * perMomentum * state[Kinematics.PX + axis][i];
            }
            state[Kinematics.T][i] += seconds;
            state[fixed][i] = 0;
        }
    }
}
