package org.beamweight.bundle.edit;

import org.beamweight.api.Variable;

/** A transverse plane, and its variables. */
enum Plane {
    X(Variable.X, Variable.XP, Variable.PX),
    Y(Variable.Y, Variable.YP, Variable.PY);

    final Variable position;
    final Variable slope;
    final Variable momentum;

    Plane(Variable position, Variable slope, Variable momentum) {
        this.position = position;
        this.slope = slope;
        this.momentum = momentum;
    }

    /** The ending of its figures' names, such as {@code _x}. */
    String suffix() {
        return "_" + position.symbol();
    }
}
