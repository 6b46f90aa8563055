package org.beamweight.bundle.expression;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Unit;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Span;
import org.beamweight.bundle.scan.Survey;
import org.jspecify.annotations.Nullable;

/** A cut, an assignment or a weight function, parsed. Every fault is an {@link InvalidOptionException} that says where it is. */
public final class Formula implements Serializable {
    static final String CUT = "cut";
    static final String ASSIGNMENT = "assignment";
    static final String WEIGHT_FUNCTION = "weight function";

    private static final long serialVersionUID = 1L;

    /** The most ranges shown for a cut that leaves nothing. Each costs a pass, and a few show what went wrong. */
    private static final int MAX_RANGES = 4;

    private final Wording wording;
    private final Syntax syntax;
    private transient volatile @Nullable RowFunction compiled;

    private Formula(Wording wording) {
        this.wording = wording;
        syntax = new Parser(wording).parse();
    }

    public static Formula cut(String text) {
        return new Formula(new Wording(CUT, text));
    }

    public static Formula weightFunction(String text) {
        return new Formula(new Wording(WEIGHT_FUNCTION, text));
    }

    /** A text such as {@code x = x + 10um}. Its value is that of the right side. */
    public static Formula assignment(String text) {
        return new Formula(new Wording(ASSIGNMENT, text));
    }

    public String text() {
        return wording.text();
    }

    public boolean uses(String name) {
        return uses(syntax, name);
    }

    /** Checks the names and the dimensions without reading a particle. With no beam, records have to be in quotes. */
    public void check(@Nullable BeamDescription beam) {
        whole(new Binder(wording, new Names(beam), Binder.Totals.UNKNOWN));
    }

    /** The values for a beam. Each mean, sigma and slope takes a pass, and {@code survey} serves wmean, wmax and r. */
    public Column bind(Scanner scanner, Supplier<Survey> survey) {
        check(scanner.beam());
        return new Column(whole(binder(scanner, survey)).term(), scanner.beam());
    }

    /** What an assignment sets in this beam. */
    public Target target(BeamDescription beam) {
        Binder binder = new Binder(wording, new Names(beam), Binder.Totals.UNKNOWN);
        Syntax.Name name = targetName();
        if (binder.isNewRecord(name)) {
            return new Target.OfRecord(
                    name.name(), Objects.requireNonNullElse(whole(binder).dimension(), Dimension.NONE));
        }
        if (name.name().equals("w") && !name.quoted()) {
            return new Target.Weight();
        }
        Value old = binder.bind(name);
        if (old.term() instanceof Term.OfVariable named
                && named.variable().quantity().isPresent()) {
            return new Target.OfVariable(named.variable());
        }
        if (old.term() instanceof Term.OfRecord record) {
            return new Target.OfRecord(
                    beam.records().get(record.index()).name(), Objects.requireNonNull(old.dimension()));
        }
        if (old.term() instanceof Term.OfCoordinate coordinate) {
            return new Target.OfCoordinate(name.name(), coordinate.index());
        }
        throw wording.error(name.from(), name.name() + " cannot be set; set a coordinate, w or a record");
    }

    /** The values that an assignment replaces, in a beam that has its {@link #target}. */
    public Column bindTarget(BeamDescription beam) {
        return new Column(
                new Binder(wording, new Names(beam), name -> new Term.Weight())
                        .bind(targetName())
                        .term(),
                beam);
    }

    /** The value of an expression that needs nothing but these. The first call compiles it. */
    public double valueAt(double w, double wmean, double wmax, double r) {
        RowFunction function = compiled;
        if (function == null) {
            function = RowFunction.of(whole(new Binder(wording, new Names(null), Term.Argument::new))
                            .term())
                    .orElseThrow(
                            () -> new BeamweightException("the " + wording.role() + " '" + text() + "' needs a beam"));
            compiled = function;
        }
        return function.at(w, wmean, wmax, r);
    }

    /** The real range of whatever a cut compares, such as "uz ranges from -0.4 to 19.5". */
    public String ranges(Scanner scanner, Supplier<Survey> survey) {
        Set<String> found = new LinkedHashSet<>();
        addRanges(syntax, binder(scanner, survey), scanner, found);
        return String.join(", and ", found);
    }

    /** The distance r of each row from the centroid, in the frame's units. */
    public static double[] amplitudes(Frame frame, ParticleBlock block, int rows) {
        double[] r = new double[rows];
        for (double[] u : frame.into(block.coordinates(), 0, rows)) {
            for (int i = 0; i < rows; i++) {
                r[i] += u[i] * u[i];
            }
        }
        for (int i = 0; i < rows; i++) {
            r[i] = Math.sqrt(r[i]);
        }
        return r;
    }

    private Value whole(Binder binder) {
        return switch (wording.role()) {
            case CUT -> binder.condition(syntax);
            case ASSIGNMENT ->
                binder.assigned(targetName(), ((Syntax.Call) syntax).operands().get(1));
            default -> binder.bind(syntax);
        };
    }

    private Syntax.Name targetName() {
        return (Syntax.Name) ((Syntax.Call) syntax).operands().get(0);
    }

    private Binder binder(Scanner scanner, Supplier<Survey> survey) {
        return new Binder(wording, new Names(scanner.beam()), new BeamTotals(wording, scanner, survey));
    }

    private void addRanges(Syntax part, Binder binder, Scanner scanner, Set<String> found) {
        if (!(part instanceof Syntax.Call call)) {
            return;
        }
        List<Syntax> sides = call.operands();
        for (int s = 0; s < sides.size() && found.size() < MAX_RANGES; s++) {
            Value side = binder.bind(sides.get(s));
            if (call.operation().rule != Operation.Rule.COMPARISON) {
                addRanges(sides.get(s), binder, scanner, found);
            } else if (!(side.term() instanceof Term.Constant)) {
                Span span = new Column(side.term(), scanner.beam()).span(scanner);
                String unit = unitFor(side, sides.get(1 - s));
                double scale = Unit.parse(unit.replace(Parser.PER_MASS_UNIT, ""))
                                .map(Unit::scaleSI)
                                .orElse(1.0)
                        * (unit.endsWith(Parser.PER_MASS_UNIT) ? new Names(scanner.beam()).massUnits() : 1);
                found.add(wording.of(sides.get(s)) + " ranges from " + shown(span.min() / scale, span, scale) + unit
                        + " to " + shown(span.max() / scale, span, scale) + unit);
            }
        }
    }

    /** With four digits, or with as many more as it takes to show a narrow range. */
    private static String shown(double value, Span span, double scale) {
        double lostDigits = span.varies() ? Math.log10(Math.abs(value * scale) / (span.max() - span.min())) : 2;
        return String.format(
                Locale.ROOT,
                "%." + (int) Math.max(4, Math.min(17, 4 + (lostDigits > 0 ? lostDigits : 0))) + "g",
                value);
    }

    /** The unit that the user wrote on the other side, or else a usual one. */
    private static String unitFor(Value side, Syntax other) {
        Syntax unsigned = other instanceof Syntax.Call call && call.operation() == Operation.NEGATE
                ? call.operands().get(0)
                : other;
        if (unsigned instanceof Syntax.Amount amount && !amount.unit().isEmpty()) {
            return amount.unit();
        }
        Dimension dimension = Objects.requireNonNullElse(side.dimension(), Dimension.NONE);
        return Map.of(Dimension.ENERGY, "MeV", Dimension.MOMENTUM, "MeV/c").getOrDefault(dimension, dimension.unitSI());
    }

    private static boolean uses(Syntax part, String name) {
        if (part instanceof Syntax.Call call) {
            return call.operands().stream().anyMatch(operand -> uses(operand, name));
        }
        return part instanceof Syntax.Name named
                && !named.quoted()
                && named.name().equals(name);
    }
}
