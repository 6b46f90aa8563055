package org.beamweight.bundle.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Twiss;
import org.beamweight.bundle.math.Moments;

/** The definitions of the statistics that follow from the moments of the {@link StateColumns}, of a beam or a slice. */
public final class MomentStatistics {
    /** A relative momentum spread below this is rounding, and defines no dispersion. */
    private static final double ONE_MOMENTUM = 1e-12;

    private final Kinematics kinematics;
    private final List<Definition> definitions = new ArrayList<>();

    /** A statistic is {@code origin + formula}. It is not finite where the beam does not determine it. */
    record Definition(String key, String unit, double origin, ToDoubleFunction<Moments> formula) {}

    /** An {@code undirected} beam, such as a plasma, has no statistics that rest on slopes. */
    MomentStatistics(Kinematics kinematics, boolean undirected, Optional<BunchAxis> along) {
        this.kinematics = kinematics;
        addMeanAndSigma(Variable.X, Kinematics.X, 0);
        addMeanAndSigma(Variable.Y, Kinematics.Y, 0);
        addMeanAndSigma(Variable.Z, Kinematics.Z, kinematics.originZ());
        addMeanAndSigma(Variable.T, Kinematics.T, kinematics.originT());
        addMeanAndSigma(Variable.PX, Kinematics.PX, 0);
        addMeanAndSigma(Variable.PY, Kinematics.PY, 0);
        addMeanAndSigma(Variable.PZ, Kinematics.PZ, 0);
        definitions.add(new Definition("mean_energy", "J", mc() * Units.C, m -> m.mean(StateColumns.ENERGY)));
        add("mean_kinetic_energy", "J", m -> m.mean(StateColumns.ENERGY));
        add("sigma_energy", "J", m -> m.sigma(StateColumns.ENERGY));
        along.filter(axis -> !undirected)
                .ifPresent(axis ->
                        add("chirp", "J/m", m -> slope(m, StateColumns.ENERGY, axis.column()) / axis.metresPerUnit()));
        addPlane(Variable.X, Variable.XP, 0, undirected);
        addPlane(Variable.Y, Variable.YP, 1, undirected);
    }

    List<Definition> definitions() {
        return definitions;
    }

    /** The rms ellipse of two columns. */
    public static Twiss twiss(Moments m, int a, int b) {
        return Twiss.of(m.covariance(a, a), m.covariance(a, b), m.covariance(b, b));
    }

    /** The rms spread of a column about its linear trend with another. */
    public static double residualSpread(Moments m, int column, int along) {
        return m.sigma(along) > 0 ? twiss(m, along, column).emittance() / m.sigma(along) : m.sigma(column);
    }

    private void addPlane(Variable position, Variable direction, int plane, boolean undirected) {
        boolean moves =
                kinematics.hasMomentum() || determines(direction) || determines(plane == 0 ? Variable.PX : Variable.PY);
        if (!moves || !determines(position)) {
            return;
        }
        String name = position.symbol();
        int x = Kinematics.X + plane;
        int slope = StateColumns.XP + plane;
        add("norm_emit_" + name, "m", m -> twiss(m, x, Kinematics.PX + plane).emittance() / mc());
        if (!undirected) {
            add("norm_trace_emit_" + name, "m", m -> twiss(m, x, slope).emittance() * m.mean(StateColumns.P) / mc());
            add("emit_" + name, "m", m -> twiss(m, x, slope).emittance());
            add("beta_" + name, "m", m -> twiss(m, x, slope).beta());
            add("alpha_" + name, "", m -> twiss(m, x, slope).alpha());
            add("eta_" + name, "m", m -> dispersion(m, x));
            add("etap_" + name, "", m -> dispersion(m, slope));
        }
    }

    /** The regression of a column on p / mean(p) - 1. */
    private static double dispersion(Moments m, int column) {
        double p = m.mean(StateColumns.P);
        return m.sigma(StateColumns.P) > ONE_MOMENTUM * p ? slope(m, column, StateColumns.P) * p : Double.NaN;
    }

    private static double slope(Moments m, int column, int along) {
        return m.covariance(column, along) / m.covariance(along, along);
    }

    private void addMeanAndSigma(Variable variable, int column, double origin) {
        if (column >= Kinematics.PX && kinematics.hasMomentum() || determines(variable)) {
            String unit = variable.dimension().unitSI();
            definitions.add(new Definition("mean_" + variable.symbol(), unit, origin, m -> m.mean(column)));
            add("sigma_" + variable.symbol(), unit, m -> m.sigma(column));
        }
    }

    private void add(String key, String unit, ToDoubleFunction<Moments> formula) {
        definitions.add(new Definition(key, unit, 0, formula));
    }

    private boolean determines(Variable variable) {
        return kinematics.missing(variable).isEmpty();
    }

    private double mc() {
        return kinematics.massKg() * Units.C;
    }
}
