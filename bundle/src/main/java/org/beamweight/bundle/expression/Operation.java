package org.beamweight.bundle.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** The operators and functions. A condition is 1 where it holds and 0 elsewhere, and no comparison holds for NaN. */
enum Operation {
    ADD("+", 2, Rule.ALIKE, (a, b) -> a + b),
    SUBTRACT("-", 2, Rule.ALIKE, (a, b) -> a - b),
    NEGATE("-", 1, Rule.ALIKE, (a, b) -> -a),
    MULTIPLY("*", 2, Rule.PRODUCT, (a, b) -> a * b),
    DIVIDE("/", 2, Rule.PRODUCT, (a, b) -> a / b),
    LESS("<", 2, Rule.COMPARISON, (a, b) -> a < b ? 1 : 0),
    AT_MOST("<=", 2, Rule.COMPARISON, (a, b) -> a <= b ? 1 : 0),
    GREATER(">", 2, Rule.COMPARISON, (a, b) -> a > b ? 1 : 0),
    AT_LEAST(">=", 2, Rule.COMPARISON, (a, b) -> a >= b ? 1 : 0),
    EQUAL("==", 2, Rule.COMPARISON, (a, b) -> a == b ? 1 : 0),
    UNEQUAL("!=", 2, Rule.COMPARISON, (a, b) -> a < b || a > b ? 1 : 0),
    NOT("not", 1, Rule.LOGIC, (a, b) -> 1 - a),
    AND("and", 2, Rule.LOGIC, (a, b) -> a * b),
    OR("or", 2, Rule.LOGIC, Math::max),
    ABS("abs", 1, Rule.ALIKE, (a, b) -> Math.abs(a)),
    ATAN("atan", 1, Rule.PURE, (a, b) -> Math.atan(a)),
    CBRT("cbrt", 1, Rule.POWER, (a, b) -> Math.cbrt(a)),
    COS("cos", 1, Rule.PURE, (a, b) -> Math.cos(a)),
    COSH("cosh", 1, Rule.PURE, (a, b) -> Math.cosh(a)),
    EXP("exp", 1, Rule.PURE, (a, b) -> Math.exp(a)),
    HYPOT("hypot", 2, Rule.ALIKE, Math::hypot),
    LN("ln", 1, Rule.PURE, (a, b) -> Math.log(a)),
    LOG("log", 1, Rule.PURE, (a, b) -> Math.log(a)),
    LOG10("log10", 1, Rule.PURE, (a, b) -> Math.log10(a)),
    MAX("max", 2, Rule.ALIKE, Math::max),
    MEAN("mean", 1, Rule.OVER_BEAM, (a, b) -> a),
    MIN("min", 2, Rule.ALIKE, Math::min),
    POWER("pow", 2, Rule.POWER, Operation::power),
    SIGMA("sigma", 1, Rule.OVER_BEAM, (a, b) -> 0),
    SIN("sin", 1, Rule.PURE, (a, b) -> Math.sin(a)),
    SINH("sinh", 1, Rule.PURE, (a, b) -> Math.sinh(a)),
    SLOPE("slope", 2, Rule.OVER_BEAM, (a, b) -> Double.NaN),
    SQRT("sqrt", 1, Rule.POWER, (a, b) -> Math.sqrt(a)),
    TAN("tan", 1, Rule.PURE, (a, b) -> Math.tan(a)),
    TANH("tanh", 1, Rule.PURE, (a, b) -> Math.tanh(a));

    /** What an operation asks of its operands' dimensions. */
    enum Rule {
        ALIKE,
        PRODUCT,
        POWER,
        PURE,
        COMPARISON,
        LOGIC,
        OVER_BEAM
    }

    /** Up to this power, multiplying is faster than Math.pow. */
    private static final int SMALL_POWER = 16;

    final String symbol;
    final int arity;
    final Rule rule;
    private final DoubleBinaryOperator function;

    Operation(String symbol, int arity, Rule rule, DoubleBinaryOperator function) {
        this.symbol = symbol;
        this.arity = arity;
        this.rule = rule;
        this.function = function;
    }

    static List<Operation> functions() {
        return Arrays.asList(values()).subList(ABS.ordinal(), values().length);
    }

    static Optional<Operation> function(String name) {
        return functions().stream().filter(one -> one.symbol.equals(name)).findFirst();
    }

    /** The value for one row. An operation with one operand ignores {@code b}. */
    double apply(double a, double b) {
        return function.applyAsDouble(a, b);
    }

    /** The values for many rows. The usual operations have loops of their own, which spares a call for each row. */
    double[] apply(double[] a, double[] b, int rows) {
        double[] result = new double[rows];
        switch (this) {
            case ADD, SUBTRACT -> {
                double sign = this == ADD ? 1 : -1;
                for (int i = 0; i < rows; i++) {
                    result[i] = a[i] + sign * b[i];
                }
            }
            case MULTIPLY, AND -> {
                for (int i = 0; i < rows; i++) {
                    result[i] = a[i] * b[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < rows; i++) {
                    result[i] = a[i] / b[i];
                }
            }
            case LESS, GREATER -> {
                double[] low = this == LESS ? a : b;
                double[] high = this == LESS ? b : a;
                for (int i = 0; i < rows; i++) {
                    result[i] = low[i] < high[i] ? 1 : 0;
                }
            }
            default -> {
                for (int i = 0; i < rows; i++) {
                    result[i] = function.applyAsDouble(a[i], b[i]);
                }
            }
        }
        return result;
    }

    private static double power(double base, double exponent) {
        if (!(exponent >= 0 && exponent <= SMALL_POWER) || exponent != (int) exponent) {
            return Math.pow(base, exponent);
        }
        double product = 1;
        for (int i = 0; i < exponent; i++) {
            product *= base;
        }
        return product;
    }
}
