package org.beamweight.bundle.weights;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.bundle.weights.Expression.Term;

/** Recursive descent over sums, products, signs and powers. Powers bind tightest and group to the right. */
final class ExpressionParser {
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_DEPTH = 64;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*");

    private final String text;
    private int position;
    private int depth;
    private boolean usesAmplitude;

    ExpressionParser(String text) {
        this.text = text;
    }

    Expression parse() {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidOptionException(
                    "the weight function has " + text.length() + " characters; the limit is " + MAX_LENGTH);
        }
        Term term = sum();
        if (position < text.length()) {
            throw error("expected an operator");
        }
        return new Expression(text, term, usesAmplitude);
    }

    private Term sum() {
        Term sum = product();
        while (true) {
            if (accept("+")) {
                sum = Operations.add(sum, product());
            } else if (accept("-")) {
                sum = Operations.add(sum, Operations.negate(product()));
            } else {
                return sum;
            }
        }
    }

    private Term product() {
        Term product = signed();
        while (true) {
            if (accept("*")) {
                product = Operations.multiply(product, signed());
            } else if (accept("/")) {
                product = Operations.divide(product, signed());
            } else {
                return product;
            }
        }
    }

    private Term signed() {
        if (++depth > MAX_DEPTH) {
            throw error("it nests deeper than the limit of " + MAX_DEPTH);
        }
        Term term = accept("-") ? Operations.negate(signed()) : accept("+") ? signed() : power();
        depth--;
        return term;
    }

    private Term power() {
        Term base = atom();
        return accept("^") || accept("**") ? Operations.power(base, signed()) : base;
    }

    private Term atom() {
        if (accept("(")) {
            Term inner = sum();
            expect(")");
            return inner;
        }
        String number = token(NUMBER);
        if (!number.isEmpty()) {
            return new Operations.Constant(Double.parseDouble(number));
        }
        String name = token(NAME);
        if (name.isEmpty()) {
            throw error("expected a number, a name or (");
        }
        return accept("(") ? call(name) : variable(name);
    }

    private Term call(String name) {
        if (!Operations.FUNCTIONS.contains(name)) {
            throw error(
                    "unknown function '" + name + "'; the functions are " + String.join(", ", Operations.FUNCTIONS));
        }
        Term first = sum();
        Term result;
        if (Operations.isBinary(name)) {
            expect(",");
            result = Operations.call(name, first, sum());
        } else {
            result = Operations.call(name, first);
        }
        expect(")");
        return result;
    }

    private Term variable(String name) {
        usesAmplitude |= name.equals("r");
        return switch (name) {
            case "w" -> (w, wmean, wmax, r) -> w;
            case "wmean" -> (w, wmean, wmax, r) -> wmean;
            case "wmax" -> (w, wmean, wmax, r) -> wmax;
            case "r" -> (w, wmean, wmax, r) -> r;
            case "pi" -> new Operations.Constant(Math.PI);
            case "e" -> new Operations.Constant(Math.E);
            default ->
                throw error("unknown name '" + name
                        + "'; write uniform, keep, sqrt, a published name, or arithmetic in w, wmean, wmax and r");
        };
    }

    private String token(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return "";
        }
        position = matcher.end();
        return matcher.group();
    }

    private boolean accept(String symbol) {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        boolean found = text.startsWith(symbol, position);
        position += found ? symbol.length() : 0;
        return found;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw error("expected " + symbol);
        }
    }

    private InvalidOptionException error(String problem) {
        return new InvalidOptionException(
                "bad weight function '" + text + "' at character " + (position + 1) + ": " + problem);
    }
}
