package org.beamweight.api.stats;

import java.util.List;
import org.beamweight.api.Variable;

/**
 * The weighted second moments of position, time and momentum, in SI units, whatever the beam's own coordinates.
 *
 * @param variables those of x, y, z, t, px, py and pz that the beam stores in some form, in this order
 * @param entries the matrix, row after row
 * @since 1.1.0
 */
public record SigmaMatrix(List<Variable> variables, List<Double> entries) {
    public SigmaMatrix {
        variables = List.copyOf(variables);
        entries = List.copyOf(entries);
    }

    /** An entry of the matrix. It is zero for a variable that the beam does not store. */
    public double covariance(Variable a, Variable b) {
        int row = variables.indexOf(a);
        int column = variables.indexOf(b);
        return row < 0 || column < 0 ? 0 : entries.get(row * variables.size() + column);
    }
}
