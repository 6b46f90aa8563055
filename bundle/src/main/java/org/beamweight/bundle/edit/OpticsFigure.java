package org.beamweight.bundle.edit;

import java.util.Locale;
import org.beamweight.api.Dimension;
import org.beamweight.api.Variable;

/** A figure of one plane that a match can name. Each is defined as {@code inspect} shows it. */
enum OpticsFigure {
    BETA(Dimension.LENGTH, true, "2.5m"),
    ALPHA(Dimension.NONE, false, "-1"),
    EMIT(Dimension.LENGTH, true, "2nm"),
    NORM_EMIT(Dimension.LENGTH, true, "1um"),
    ETA(Dimension.LENGTH, false, "0.3m"),
    ETAP(Dimension.NONE, false, "0.01");

    final Dimension dimension;
    final boolean positive;
    final String example;

    OpticsFigure(Dimension dimension, boolean positive, String example) {
        this.dimension = dimension;
        this.positive = positive;
        this.example = example;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The value in SI units, or NaN if the beam has none. {@code mc} is in kg m/s. */
    double of(Gauge beam, Plane plane, double mc) {
        return switch (this) {
            case BETA -> beam.twiss(plane.position, plane.slope).beta();
            case ALPHA -> beam.twiss(plane.position, plane.slope).alpha();
            case EMIT -> beam.twiss(plane.position, plane.slope).emittance();
            case NORM_EMIT -> beam.twiss(plane.position, plane.momentum).emittance() / mc;
            case ETA -> dispersion(beam, plane.position);
            case ETAP -> dispersion(beam, plane.slope);
        };
    }

    /** The regression of a variable on p over its mean. */
    private static double dispersion(Gauge beam, Variable variable) {
        return beam.covariance(variable, Variable.P) / beam.covariance(Variable.P, Variable.P) * beam.mean(Variable.P);
    }
}
