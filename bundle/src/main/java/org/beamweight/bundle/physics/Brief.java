package org.beamweight.bundle.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.stats.BeamEnergy;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.Twiss;
import org.beamweight.bundle.scan.Scanner;

/** The figures of the before-and-after table. They come from moments that are already known; only mixed charge states cost a pass. */
public final class Brief {
    private final BeamDescription beam;
    private final BeamMoments moments;
    private final List<Statistic> figures = new ArrayList<>();

    private Brief(BeamDescription beam, BeamMoments moments) {
        this.beam = beam;
        this.moments = moments;
    }

    /** The figures of the beam that {@code scanner} reads. */
    public static List<Statistic> of(Scanner scanner, BeamMoments moments, Optional<BeamEnergy> energy) {
        BeamDescription beam = scanner.beam();
        Brief brief = new Brief(beam, moments);
        brief.add("live_count", "", moments.liveCount());
        brief.add("lost_count", "", moments.lostCount());
        brief.add("equivalent_count", "", moments.equivalentCount());
        BunchCharge.coulombs(scanner, moments.totalWeight()).ifPresent(coulombs -> brief.add("charge", "C", coulombs));
        if (beam.coulombsPerWeight().orElse(Double.NaN) == 0
                && beam.weightUnit().kind() == WeightUnit.Kind.PARTICLES) {
            brief.add("real_count", "", beam.weightUnit().scale() * moments.totalWeight());
        }
        for (Variable variable : List.of(Variable.X, Variable.Y, Variable.Z, Variable.T)) {
            brief.addSize("sigma_" + variable.symbol(), variable, variable, 1);
        }
        brief.addSize(
                "sigma_t",
                Variable.T,
                Variable.PHASE,
                1 / (2 * Math.PI * beam.frequencyHz().orElse(Double.NaN)));
        brief.addSize("sigma_pz", Variable.PZ, Variable.PZ, 1);
        if (energy.isPresent()) {
            brief.add("mean_kinetic_energy", "J", energy.get().meanKineticJoules());
            brief.add("sigma_energy", "J", energy.get().spreadJoules());
        } else {
            brief.addSize("sigma_energy", Variable.KINETIC_ENERGY, Variable.KINETIC_ENERGY, 1);
        }
        brief.addEmittance("x", Quantity.X, Quantity.PX, Quantity.UX, Quantity.XP);
        brief.addEmittance("y", Quantity.Y, Quantity.PY, Quantity.UY, Quantity.YP);
        return brief.figures;
    }

    private void addSize(String key, Variable shown, Variable stored, double factor) {
        int c = beam.indexOf(stored.quantity().orElseThrow());
        if (c >= 0) {
            double unitSI = Math.abs(beam.coordinates().get(c).unitSI());
            add(key, shown.dimension().unitSI(), moments.sigma(c) * unitSI * factor);
        }
    }

    private void addEmittance(String plane, Quantity position, Quantity momentum, Quantity betaGamma, Quantity slope) {
        double mc = beam.species().map(Species::massKg).orElse(Double.NaN) * Units.C;
        add(
                "norm_emit_" + plane,
                "m",
                beam.indexOf(betaGamma) >= 0 ? area(position, betaGamma) : area(position, momentum) / mc);
        add("emit_" + plane, "m", area(position, slope));
    }

    private double area(Quantity first, Quantity second) {
        int a = beam.indexOf(first);
        int b = beam.indexOf(second);
        if (a < 0 || b < 0) {
            return Double.NaN;
        }
        return Twiss.of(moments.covariance(a, a), moments.covariance(a, b), moments.covariance(b, b))
                        .emittance()
                * Math.abs(beam.coordinates().get(a).unitSI()
                        * beam.coordinates().get(b).unitSI());
    }

    private void add(String key, String unit, double value) {
        if (Double.isFinite(value)) {
            figures.add(new Statistic(key, unit, value, Double.NaN));
        }
    }
}
