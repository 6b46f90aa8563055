package org.beamweight.bundle.weights;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.reweight.WeightFunction;

/** A weight function given by arithmetic in w, wmean, wmax and r. */
public record Expression(String name, Term term, boolean usesAmplitude) implements WeightFunction, Serializable {
    /** Equal weights. */
    public static final Expression UNIFORM = new Expression("uniform", (w, wmean, wmax, r) -> 1, false);

    private static final List<Expression> BUILT_IN = List.of(
            UNIFORM,
            new Expression("keep", (w, wmean, wmax, r) -> w, false),
            new Expression("sqrt", (w, wmean, wmax, r) -> Math.sqrt(w), false));

    /** A node of the syntax tree. */
    public interface Term extends Serializable {
        double at(double w, double wmean, double wmax, double r);
    }

    /** {@code uniform}, {@code keep} or {@code sqrt}. */
    public static Optional<WeightFunction> builtIn(String name) {
        for (Expression function : BUILT_IN) {
            if (function.name.equalsIgnoreCase(name)) {
                return Optional.of(function);
            }
        }
        return Optional.empty();
    }

    /** Reads an expression, or throws an {@link InvalidOptionException} that says where it is wrong. */
    public static Expression parse(String text) {
        return new ExpressionParser(text).parse();
    }

    @Override
    public double h(double w, double wmean, double wmax, double r) {
        return term.at(w, wmean, wmax, r);
    }
}
