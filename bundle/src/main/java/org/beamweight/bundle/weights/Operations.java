package org.beamweight.bundle.weights;

import java.util.List;
import org.beamweight.bundle.weights.Expression.Term;

/** The operators and functions of an expression. */
final class Operations {
    static final List<String> FUNCTIONS = List.of(
            "abs", "atan", "cbrt", "cos", "cosh", "exp", "hypot", "ln", "log", "log10", "max", "min", "pow", "sin",
            "sinh", "sqrt", "tan", "tanh");

    private Operations() {}

    record Constant(double value) implements Term {
        @Override
        public double at(double w, double wmean, double wmax, double r) {
            return value;
        }
    }

    static Term add(Term a, Term b) {
        return (w, m, x, r) -> a.at(w, m, x, r) + b.at(w, m, x, r);
    }

    static Term multiply(Term a, Term b) {
        return (w, m, x, r) -> a.at(w, m, x, r) * b.at(w, m, x, r);
    }

    static Term divide(Term a, Term b) {
        return (w, m, x, r) -> a.at(w, m, x, r) / b.at(w, m, x, r);
    }

    static Term negate(Term a) {
        return (w, m, x, r) -> -a.at(w, m, x, r);
    }

    static Term power(Term base, Term exponent) {
        // Small whole powers are the usual ones, and multiplying is several times faster than Math.pow.
        if (exponent instanceof Constant constant && constant.value == (int) constant.value && constant.value <= 16) {
            int times = (int) constant.value;
            return (w, m, x, r) -> {
                double value = base.at(w, m, x, r);
                double product = 1;
                for (int i = 0; i < times; i++) {
                    product *= value;
                }
                return product;
            };
        }
        return (w, m, x, r) -> Math.pow(base.at(w, m, x, r), exponent.at(w, m, x, r));
    }

    static boolean isBinary(String function) {
        return List.of("hypot", "max", "min", "pow").contains(function);
    }

    static Term call(String function, Term a, Term b) {
        return switch (function) {
            case "hypot" -> (w, m, x, r) -> Math.hypot(a.at(w, m, x, r), b.at(w, m, x, r));
            case "max" -> (w, m, x, r) -> Math.max(a.at(w, m, x, r), b.at(w, m, x, r));
            case "min" -> (w, m, x, r) -> Math.min(a.at(w, m, x, r), b.at(w, m, x, r));
            default -> power(a, b);
        };
    }

    static Term call(String function, Term a) {
        return switch (function) {
            case "abs" -> (w, m, x, r) -> Math.abs(a.at(w, m, x, r));
            case "atan" -> (w, m, x, r) -> Math.atan(a.at(w, m, x, r));
            case "cbrt" -> (w, m, x, r) -> Math.cbrt(a.at(w, m, x, r));
            case "cos" -> (w, m, x, r) -> Math.cos(a.at(w, m, x, r));
            case "cosh" -> (w, m, x, r) -> Math.cosh(a.at(w, m, x, r));
            case "exp" -> (w, m, x, r) -> Math.exp(a.at(w, m, x, r));
            case "ln", "log" -> (w, m, x, r) -> Math.log(a.at(w, m, x, r));
            case "log10" -> (w, m, x, r) -> Math.log10(a.at(w, m, x, r));
            case "sin" -> (w, m, x, r) -> Math.sin(a.at(w, m, x, r));
            case "sinh" -> (w, m, x, r) -> Math.sinh(a.at(w, m, x, r));
            case "sqrt" -> (w, m, x, r) -> Math.sqrt(a.at(w, m, x, r));
            case "tan" -> (w, m, x, r) -> Math.tan(a.at(w, m, x, r));
            case "tanh" -> (w, m, x, r) -> Math.tanh(a.at(w, m, x, r));
            default -> throw new IllegalArgumentException(function);
        };
    }
}
