package org.beamweight.bundle.expression;

import java.util.Optional;

/** An expression in w, wmean, wmax and r, compiled for a caller that asks one row at a time. */
@FunctionalInterface
interface RowFunction {
    double at(double w, double wmean, double wmax, double r);

    /** Empty if the term needs a beam. */
    static Optional<RowFunction> of(Term term) {
        if (term instanceof Term.Constant constant) {
            double value = constant.value();
            return Optional.of((w, wmean, wmax, r) -> value);
        }
        if (term instanceof Term.Argument argument) {
            return Optional.of(
                    switch (argument.name()) {
                        case "w" -> (w, wmean, wmax, r) -> w;
                        case "wmean" -> (w, wmean, wmax, r) -> wmean;
                        case "wmax" -> (w, wmean, wmax, r) -> wmax;
                        default -> (w, wmean, wmax, r) -> r;
                    });
        }
        if (!(term instanceof Term.Applied applied)) {
            return Optional.empty();
        }
        Operation operation = applied.operation();
        if (operation.arity == 1) {
            return of(applied.a()).map(a -> (w, wmean, wmax, r) -> operation.apply(a.at(w, wmean, wmax, r), 0));
        }
        return of(applied.a()).flatMap(a -> of(applied.b()).map(b -> binary(operation, a, b)));
    }

    /** Arithmetic is written out, which spares it a call that the compiler cannot inline. */
    private static RowFunction binary(Operation operation, RowFunction a, RowFunction b) {
        return switch (operation) {
            case ADD -> (w, wmean, wmax, r) -> a.at(w, wmean, wmax, r) + b.at(w, wmean, wmax, r);
            case SUBTRACT -> (w, wmean, wmax, r) -> a.at(w, wmean, wmax, r) - b.at(w, wmean, wmax, r);
            case MULTIPLY -> (w, wmean, wmax, r) -> a.at(w, wmean, wmax, r) * b.at(w, wmean, wmax, r);
            case DIVIDE -> (w, wmean, wmax, r) -> a.at(w, wmean, wmax, r) / b.at(w, wmean, wmax, r);
            default -> (w, wmean, wmax, r) -> operation.apply(a.at(w, wmean, wmax, r), b.at(w, wmean, wmax, r));
        };
    }
}
