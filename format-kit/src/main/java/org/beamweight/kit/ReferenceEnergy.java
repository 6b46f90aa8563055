package org.beamweight.kit;

import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Species;
import org.beamweight.api.Units;

/** A reference particle's energy, in each of the forms that codes ask for. */
public record ReferenceEnergy(Species species, double betaGamma) {
    public ReferenceEnergy {
        if (!(species.massKg() > 0 && betaGamma > 0) || Double.isInfinite(betaGamma)) {
            throw new BeamweightException("the reference particle needs a mass and a momentum, and this "
                    + species.name() + " has beta gamma = " + betaGamma);
        }
    }

    /** That of a beam which has been converted, or whose reader stated both the species and the reference. */
    public static ReferenceEnergy of(BeamDescription beam) {
        return new ReferenceEnergy(
                beam.species().orElseThrow(() -> new BeamweightException("the particle type is unknown")),
                beam.reference().betaGamma().orElse(Double.NaN));
    }

    public static ReferenceEnergy ofKinetic(Species species, double joules) {
        double excess = joules / (species.massKg() * Units.C * Units.C);
        return new ReferenceEnergy(species, Math.sqrt(excess * (excess + 2)));
    }

    public double gamma() {
        return Math.hypot(1, betaGamma);
    }

    public double restJoules() {
        return species.massKg() * Units.C * Units.C;
    }

    /** In a form that keeps its digits at low energy. */
    public double kineticJoules() {
        return restJoules() * betaGamma * betaGamma / (gamma() + 1);
    }

    /** In kg m/s. */
    public double momentum() {
        return species.massKg() * Units.C * betaGamma;
    }
}
