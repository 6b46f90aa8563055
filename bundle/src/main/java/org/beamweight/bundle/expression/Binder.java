package org.beamweight.bundle.expression;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Unit;
import org.beamweight.api.Variable;
import org.jspecify.annotations.Nullable;

/** Gives an expression its meaning for one beam: it looks up names, checks dimensions, and works out constants. */
final class Binder {
    private static final Map<Dimension, String> USUAL_UNITS = Map.of(
            Dimension.LENGTH, "um or mm",
            Dimension.TIME, "fs or ps",
            Dimension.ENERGY, "MeV",
            Dimension.MOMENTUM, "MeV/c");

    /** The parts of an expression that depend on the whole beam. The defaults serve one that is only being checked. */
    interface Totals {
        Totals UNKNOWN = name -> Value.PLACEHOLDER;

        /** One of w, wmean, wmax and r. */
        Term named(String name);

        /** Jx or Jy, for the position x or y. */
        default Term action(Variable position) {
            return Value.PLACEHOLDER;
        }

        /** A mean or sigma of {@code a}, or its slope against {@code b}. */
        default Term over(Operation statistic, Term a, Term b) {
            return Value.PLACEHOLDER;
        }
    }

    private final Wording wording;
    private final Names names;
    private final Totals totals;

    /** A chain of comparisons shares its middle terms, which must not cost their passes twice. */
    private final Map<Syntax, Value> bound = new IdentityHashMap<>();

    Binder(Wording wording, Names names, Totals totals) {
        this.wording = wording;
        this.names = names;
        this.totals = totals;
    }

    Value bind(Syntax syntax) {
        Value value = bound.get(syntax);
        if (value == null) {
            value = syntax instanceof Syntax.Amount amount
                    ? amount(amount)
                    : syntax instanceof Syntax.Name name ? name(name) : call((Syntax.Call) syntax);
            bound.put(syntax, value);
        }
        return value;
    }

    Value condition(Syntax syntax) {
        Value value = bind(syntax);
        if (!value.isCondition()) {
            throw wording.error(
                    syntax.from(), wording.of(syntax) + " is no condition; compare it with <, <=, >, >=, == or !=");
        }
        return value;
    }

    /** The right side of an assignment, whose dimension is that of the left. A new record takes any. */
    Value assigned(Syntax.Name target, Syntax value) {
        if (!isNewRecord(target)) {
            alike(target, value);
        }
        return bind(value);
    }

    /** Whether a name in double quotes is none of the beam's records yet. */
    boolean isNewRecord(Syntax.Name name) {
        return name.quoted() && names.own(name.name()).isEmpty();
    }

    private Value amount(Syntax.Amount amount) {
        double number = Double.parseDouble(amount.digits());
        Unit unit = Unit.parse(amount.unit().replace(Parser.PER_MASS_UNIT, "")).orElseThrow();
        if (amount.unit().contains(Parser.PER_MASS_UNIT)) {
            require(
                    amount.unit(),
                    Optional.of("the particle type (--particle proton)").filter(fact -> !(names.massUnits() > 0)));
            number *= Math.pow(names.massUnits(), unit.dimension().powers()[1]);
        }
        boolean bareZero = number == 0 && amount.unit().isEmpty();
        return new Value(new Term.Constant(number * unit.scaleSI()), bareZero ? null : unit.dimension(), false);
    }

    private Value name(Syntax.Name name) {
        Optional<Value> common = name.quoted() ? Optional.empty() : common(name.name());
        if (name.quoted() && !names.hasBeam()) {
            return new Value(Value.PLACEHOLDER, null, false);
        }
        return common.or(() -> names.own(name.name()))
                .orElseThrow(() -> wording.error(
                        name.from(),
                        "unknown name '" + name.name() + "'; "
                                + Variable.named(name.name())
                                        .map(meant -> "did you mean " + meant.symbol() + "? ")
                                        .orElse("")
                                + (!wording.role().equals(Formula.WEIGHT_FUNCTION)
                                        ? "the names are "
                                        : "write uniform, keep, sqrt, a published name, or arithmetic in ")
                                + String.join(", ", names.all())
                                + (names.hasBeam() ? "" : ", and records in double quotes")
                                + (wording.role().equals(Formula.ASSIGNMENT)
                                        ? "; a new record is named in double quotes"
                                        : "")));
    }

    private Optional<Value> common(String name) {
        return switch (name) {
            case "pi" -> Optional.of(Value.pure(new Term.Constant(Math.PI)));
            case "e" -> Optional.of(Value.pure(new Term.Constant(Math.E)));
            case "w", "wmean", "wmax", "r" -> Optional.of(Value.pure(totals.named(name)));
            // A record of that name comes first, so that these three names hide nothing that a file stores.
            case "Jx" -> names.own(name).or(() -> Optional.of(action(name, Variable.X)));
            case "Jy" -> names.own(name).or(() -> Optional.of(action(name, Variable.Y)));
            case "status" -> names.own(name).or(() -> Optional.of(Value.pure(new Term.Status())));
            default -> Variable.withSymbol(name).map(this::variable);
        };
    }

    private Value variable(Variable variable) {
        require(variable.symbol(), names.missing(variable));
        return new Value(new Term.OfVariable(variable), variable.dimension(), false);
    }

    private Value action(String name, Variable position) {
        require(name, names.missingForAction(position));
        return Value.pure(totals.action(position));
    }

    private void require(String name, Optional<String> missing) {
        missing.ifPresent(fact -> {
            throw new BeamweightException("the " + wording.role() + " '" + wording.text() + "' uses " + name
                    + ", which needs what the source does not state: " + fact);
        });
    }

    private Value call(Syntax.Call call) {
        Operation operation = call.operation();
        Syntax left = call.operands().get(0);
        Syntax right = call.operands().get(operation.arity - 1);
        boolean logic = operation.rule == Operation.Rule.LOGIC;
        Value a = logic ? condition(left) : bind(left);
        Value b = logic ? condition(right) : bind(right);
        return switch (operation.rule) {
            case LOGIC -> a.with(applied(operation, a.term(), b.term()));
            case ALIKE ->
                new Value(
                        applied(operation, a.term(), b.term()),
                        alike(left, right).dimension(),
                        false);
            case PRODUCT -> new Value(applied(operation, a.term(), b.term()), product(operation, a, b), false);
            case POWER -> power(operation, left, right);
            case PURE ->
                Value.pure(applied(
                        operation, pure(left, operation.symbol + " takes").term(), b.term()));
            case COMPARISON -> {
                alike(left, right);
                yield new Value(compared(operation, left, right), Dimension.NONE, true);
            }
            case OVER_BEAM ->
                new Value(
                        totals.over(operation, a.term(), b.term()),
                        operation == Operation.SLOPE ? product(Operation.DIVIDE, a, b) : a.dimension(),
                        false);
        };
    }

    private static @Nullable Dimension product(Operation timesOrOver, Value a, Value b) {
        Dimension first = a.dimension();
        Dimension second = b.dimension();
        return first == null || second == null
                ? null
                : first.times(timesOrOver == Operation.MULTIPLY ? second : second.power(-1));
    }

    private Value power(Operation operation, Syntax base, Syntax exponent) {
        Value a = bind(base);
        Term b = operation == Operation.POWER ? pure(exponent, "an exponent is").term() : a.term();
        Term term = applied(operation, a.term(), b);
        Dimension dimension = a.dimension();
        if (dimension == null || dimension.equals(Dimension.NONE)) {
            return new Value(term, dimension, false);
        }
        if (operation != Operation.POWER) {
            return new Value(term, dimension.power(operation == Operation.SQRT ? 0.5 : 1.0 / 3), false);
        }
        if (!(b instanceof Term.Constant constant)) {
            throw wording.error(exponent.from(), "a power of " + dimension + " needs a plain number as its exponent");
        }
        return new Value(term, dimension.power(constant.value()), false);
    }

    private Term compared(Operation operation, Syntax left, Syntax right) {
        Term zero = new Term.Constant(0);
        return exactSign(left, right)
                .map(sign -> applied(operation, sign, zero))
                .or(() -> exactSign(right, left).map(sign -> applied(operation, zero, sign)))
                .orElseGet(
                        () -> applied(operation, bind(left).term(), bind(right).term()));
    }

    private Optional<Term> exactSign(Syntax record, Syntax number) {
        return bind(record).term() instanceof Term.OfRecord integers
                        && integers.type() != ParticleRecord.Type.REAL
                        && integers.unitSI() == 1
                        && number instanceof Syntax.Amount amount
                        && amount.unit().isEmpty()
                        && amount.digits().matches("\\d+")
                ? Optional.of(new Term.SignOfDifference(integers, new BigInteger(amount.digits())))
                : Optional.empty();
    }

    /** The operand whose dimension both share. */
    private Value alike(Syntax left, Syntax right) {
        Dimension first = bind(left).dimension();
        Dimension second = bind(right).dimension();
        if (first == null || second == null || first.equals(second)) {
            return bind(first == null ? right : left);
        }
        boolean leftIsWrong =
                bind(left).term() instanceof Term.Constant && !(bind(right).term() instanceof Term.Constant);
        List<Syntax> blamed = leftIsWrong ? List.of(left, right) : List.of(right, left);
        Dimension found = leftIsWrong ? first : second;
        Dimension wanted = leftIsWrong ? second : first;
        String cure = wanted.equals(Dimension.NONE)
                ? "leave out the unit, or divide by one"
                : "write its unit, such as " + USUAL_UNITS.getOrDefault(wanted, wanted.unitSI());
        throw wording.error(
                blamed.get(0).from(),
                wording.of(blamed.get(1)) + " is " + wanted + ", but " + wording.of(blamed.get(0))
                        + (found.equals(Dimension.NONE) ? " has no unit" : " is " + found) + "; " + cure);
    }

    private Value pure(Syntax operand, String demand) {
        Value value = bind(operand);
        if (!Objects.requireNonNullElse(value.dimension(), Dimension.NONE).equals(Dimension.NONE)) {
            throw wording.error(
                    operand.from(),
                    demand + " a pure number, but " + wording.of(operand) + " is " + value.dimension()
                            + "; divide it by a number with that unit");
        }
        return value;
    }

    private static Term applied(Operation operation, Term a, Term b) {
        return a instanceof Term.Constant first && b instanceof Term.Constant second
                ? new Term.Constant(operation.apply(first.value(), second.value()))
                : new Term.Applied(operation, a, b);
    }
}
