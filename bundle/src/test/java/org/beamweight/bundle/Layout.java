package org.beamweight.bundle;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;

/** The ways in which codes store the momenta of {@link Electrons}, with formulas that are the tests' own. */
enum Layout {
    NORMALISED(Quantity.UX, Quantity.UY, Quantity.UZ, uz -> uz, uz -> uz),
    MOMENTA(Quantity.PX, Quantity.PY, Quantity.PZ, uz -> uz * mc(), pz -> pz / mc()),
    SLOPES_AND_BETA_GAMMA(Quantity.XP, Quantity.YP, Quantity.BETA_GAMMA, u -> u, u -> u),
    SLOPES_AND_KINETIC_ENERGY(
            Quantity.XP,
            Quantity.YP,
            Quantity.KINETIC_ENERGY,
            u -> u * u / (1 + Math.sqrt(1 + u * u)) * mc() * Units.C,
            joules -> Math.sqrt(joules / mc() / Units.C * (2 + joules / mc() / Units.C))),
    SLOPES_AND_DELTA(Quantity.XP, Quantity.YP, Quantity.DELTA, u -> u / 20 - 1, delta -> 20 * (1 + delta)),
    MOMENTA_AND_TOTAL(Quantity.PX, Quantity.PY, Quantity.MOMENTUM, u -> u * mc(), p -> p / mc()),
    NORMALISED_AND_GAMMA(
            Quantity.UX, Quantity.UY, Quantity.GAMMA, u -> Math.sqrt(1 + u * u), gamma -> Math.sqrt(gamma * gamma - 1));

    private final BeamDescription description;
    private final boolean slopes;
    private final boolean total;
    private final double transverseUnit;
    private final DoubleUnaryOperator toStored;
    private final DoubleUnaryOperator fromStored;

    Layout(Quantity x, Quantity y, Quantity last, DoubleUnaryOperator toStored, DoubleUnaryOperator fromStored) {
        description = Electrons.NORMALISED.toBuilder()
                .coordinates(Quantity.X, Quantity.Y, Quantity.Z, x, y, last)
                .reference(ReferenceParticle.of(20, 0, 0))
                .build();
        slopes = x == Quantity.XP;
        total = last != Quantity.UZ && last != Quantity.PZ;
        transverseUnit = x == Quantity.PX ? mc() : 1;
        this.toStored = toStored;
        this.fromStored = fromStored;
    }

    ArraySource store(ArraySource electrons) {
        return mapped(electrons, description, u -> {
            double factor = slopes ? 1 / u[5] : transverseUnit;
            double last = toStored.applyAsDouble(total ? Electrons.momentum(u) : u[5]);
            return new double[] {u[0], u[1], u[2], u[3] * factor, u[4] * factor, last};
        });
    }

    ArraySource restore(ArraySource stored) {
        return mapped(stored, Electrons.NORMALISED, s -> {
            double u = fromStored.applyAsDouble(s[5]);
            double across = (s[3] * s[3] + s[4] * s[4]) / transverseUnit / transverseUnit;
            double uz = !total ? u : slopes ? u / Math.sqrt(1 + across) : Math.sqrt(u * u - across);
            double factor = slopes ? uz : 1 / transverseUnit;
            return new double[] {s[0], s[1], s[2], s[3] * factor, s[4] * factor, uz};
        });
    }

    private static ArraySource mapped(ArraySource beam, BeamDescription description, UnaryOperator<double[]> map) {
        double[][] x = new double[6][beam.weights().length];
        for (int i = 0; i < x[0].length; i++) {
            double[] particle = map.apply(Electrons.row(beam, i));
            for (int c = 0; c < 6; c++) {
                x[c][i] = particle[c];
            }
        }
        return new ArraySource(description, x, beam.weights());
    }

    private static double mc() {
        return Species.ELECTRON.massKg() * Units.C;
    }
}
