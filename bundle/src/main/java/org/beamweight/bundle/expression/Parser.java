package org.beamweight.bundle.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Unit;

/** Recursive descent. From loose to tight: or, and, not, comparisons, sums, products, signs, and powers. */
final class Parser {
    static final int MAX_LENGTH = 1000;
    static final int MAX_DEPTH = 64;

    /** The ending of an energy for each atomic mass unit of the particle. */
    static final String PER_MASS_UNIT = "/u";

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]+\"");
    private static final Pattern UNIT =
            Pattern.compile("(?!(and|or|not)\\b)[A-Za-z\u00b5\u03bc]+(/c\\b|(?<=eV)/u\\b)?(\\^-?\\d+\\b(?!\\.))?");

    /** The longer symbols come first, so that {@code <=} is not read as {@code <}. */
    private static final List<Operation> COMPARISONS = List.of(
            Operation.AT_MOST,
            Operation.AT_LEAST,
            Operation.EQUAL,
            Operation.UNEQUAL,
            Operation.LESS,
            Operation.GREATER);

    private final Wording wording;
    private final String text;
    private int position;
    private int depth;
    private int chains;

    Parser(Wording wording) {
        this.wording = wording;
        text = wording.text();
    }

    Syntax parse() {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidOptionException(
                    "the " + wording.role() + " has " + text.length() + " characters; the limit is " + MAX_LENGTH);
        }
        Syntax whole = wording.role().equals(Formula.ASSIGNMENT) ? assignment() : disjunction();
        if (skipBlanks() < text.length()) {
            throw error(
                    switch (text.charAt(position)) {
                        case '=' -> "expected an operator; write ==, <= or >= to compare";
                        case '&', '|', '!', ',' -> "expected an operator; join conditions with and, or, not";
                        default -> "expected an operator";
                    });
        }
        return whole;
    }

    /** An assignment is held as the equation that it makes true. */
    private Syntax assignment() {
        int from = skipBlanks();
        Syntax target = atom();
        if (!(target instanceof Syntax.Name) || accept("==") || !accept("=")) {
            throw wording.error(from, "expected a name, = and a value, as in x = x + 10um");
        }
        return call(from, Operation.EQUAL, target, disjunction());
    }

    private Syntax disjunction() {
        return chain(this::conjunction, List.of(Operation.OR));
    }

    private Syntax conjunction() {
        return chain(this::negation, List.of(Operation.AND));
    }

    private Syntax negation() {
        int from = skipBlanks();
        return accept("not") ? call(from, Operation.NOT, nested(this::negation)) : comparison();
    }

    /** As in mathematics, {@code a < b < c} means both. */
    private Syntax comparison() {
        int from = skipBlanks();
        Syntax left = sum();
        Syntax all = left;
        int earlierChains = chains;
        for (Optional<Operation> next = acceptAny(COMPARISONS); next.isPresent(); next = acceptAny(COMPARISONS)) {
            // The middle of a chain is evaluated twice, so chains within it would double the work at each level.
            if (all != left && chains++ > earlierChains) {
                throw error("a chain of comparisons cannot hold another; join them with and");
            }
            earlierChains = chains;
            Syntax right = sum();
            Syntax one = call(left.from(), next.get(), left, right);
            all = all == left ? one : call(from, Operation.AND, all, one);
            left = right;
        }
        return all;
    }

    private Syntax sum() {
        return chain(this::product, List.of(Operation.ADD, Operation.SUBTRACT));
    }

    private Syntax product() {
        return chain(() -> nested(this::signed), List.of(Operation.MULTIPLY, Operation.DIVIDE));
    }

    private Syntax signed() {
        int from = skipBlanks();
        if (accept("-")) {
            return call(from, Operation.NEGATE, nested(this::signed));
        }
        if (accept("+")) {
            return nested(this::signed);
        }
        Syntax base = atom();
        return accept("^") || accept("**") ? call(from, Operation.POWER, base, nested(this::signed)) : base;
    }

    private Syntax atom() {
        if (accept("(")) {
            Syntax inner = disjunction();
            expect(")");
            return inner;
        }
        int from = position;
        String digits = token(NUMBER);
        if (!digits.isEmpty()) {
            return amount(from, digits);
        }
        String quoted = token(QUOTED);
        if (!quoted.isEmpty()) {
            return new Syntax.Name(from, position, quoted.substring(1, quoted.length() - 1), true);
        }
        String name = token(NAME);
        if (name.isEmpty()) {
            throw error("expected a number, a name or (");
        }
        int to = position;
        return accept("(") ? function(from, name) : new Syntax.Name(from, to, name, false);
    }

    private Syntax amount(int from, String digits) {
        int to = position;
        int unitFrom = skipBlanks();
        String unit = token(UNIT);
        if (Unit.parse(unit.replace(PER_MASS_UNIT, "")).isEmpty()) {
            throw wording.error(
                    unitFrom,
                    "unknown unit '" + unit + "'; expected an operator, or a unit such as um, fs, mrad, MeV or MeV/c");
        }
        return new Syntax.Amount(from, unit.isEmpty() ? to : position, digits, unit);
    }

    private Syntax function(int from, String name) {
        Operation function = Operation.function(name)
                .orElseThrow(() -> wording.error(
                        from,
                        "unknown function '" + name + "'; the functions are "
                                + Operation.functions().stream()
                                        .map(one -> one.symbol)
                                        .collect(Collectors.joining(", "))));
        List<Syntax> operands = new ArrayList<>(List.of(disjunction()));
        while (operands.size() < function.arity) {
            expect(",");
            operands.add(disjunction());
        }
        expect(")");
        return new Syntax.Call(from, position, function, List.copyOf(operands));
    }

    private Syntax chain(Supplier<Syntax> operand, List<Operation> operators) {
        int from = skipBlanks();
        Syntax left = operand.get();
        for (Optional<Operation> next = acceptAny(operators); next.isPresent(); next = acceptAny(operators)) {
            left = call(from, next.get(), left, operand.get());
        }
        return left;
    }

    private Syntax call(int from, Operation operation, Syntax... operands) {
        return new Syntax.Call(from, position, operation, List.of(operands));
    }

    private Syntax nested(Supplier<Syntax> inner) {
        if (++depth > MAX_DEPTH) {
            throw error("it nests deeper than the limit of " + MAX_DEPTH);
        }
        Syntax syntax = inner.get();
        depth--;
        return syntax;
    }

    private Optional<Operation> acceptAny(List<Operation> operators) {
        for (Operation operator : operators) {
            if (accept(operator.symbol)) {
                return Optional.of(operator);
            }
        }
        return Optional.empty();
    }

    private boolean accept(String symbol) {
        int end = skipBlanks() + symbol.length();
        boolean partOfAName = Character.isLetter(symbol.charAt(0))
                && end < text.length()
                && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_');
        boolean found = text.startsWith(symbol, position) && !partOfAName;
        position = found ? end : position;
        return found;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw error("expected " + symbol);
        }
    }

    private String token(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return "";
        }
        position = matcher.end();
        return matcher.group();
    }

    private int skipBlanks() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    private InvalidOptionException error(String problem) {
        return wording.error(position, problem);
    }
}
