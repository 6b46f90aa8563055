package org.beamweight.bundle.weights;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.expression.Formula;

/** A weight function given by arithmetic. {@link Shares} binds it to the beam, so it can use every name of a cut. */
public record Expression(String name, Formula formula) implements WeightFunction, Serializable {
    /** The name of equal weights. */
    public static final String UNIFORM = "uniform";

    private static final Map<String, String> BUILT_IN = Map.of(UNIFORM, "1", "keep", "w", "sqrt", "sqrt(w)");

    /** {@code uniform}, {@code keep} or {@code sqrt}. */
    public static Optional<WeightFunction> builtIn(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(BUILT_IN.get(key)).map(text -> new Expression(key, Formula.weightFunction(text)));
    }

    /** Reads an expression, or throws an {@link InvalidOptionException} that says where it is wrong. */
    public static Expression parse(String text) {
        return new Expression(text, Formula.weightFunction(text));
    }

    @Override
    public boolean usesAmplitude() {
        return formula.uses("r");
    }

    @Override
    public double h(double w, double wmean, double wmax, double r) {
        return formula.valueAt(w, wmean, wmax, r);
    }
}
