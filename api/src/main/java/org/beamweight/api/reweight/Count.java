package org.beamweight.api.reweight;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.ArraySource;
import org.beamweight.api.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/** How many particles to make: a number, a share of the source's live particles, or its equivalent count. */
public final class Count implements Serializable {
    /** As many as the source has live particles. */
    public static final Count SAME = new Count(Basis.LIVE, 1, "100%");

    /** The source's equivalent count. */
    public static final Count EQUIVALENT = new Count(Basis.EQUIVALENT, 1, "neq");

    private static final long serialVersionUID = 1L;
    private static final Pattern FORM =
            Pattern.compile("([-+]?(?:\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})(?:[eE][-+]?\\d{1,2})?) ?([kKMG%]?)");

    private enum Basis {
        ABSOLUTE,
        LIVE,
        EQUIVALENT
    }

    private final Basis basis;
    private final double factor;
    private final String text;

    private Count(Basis basis, double factor, String text) {
        this.basis = basis;
        this.factor = factor;
        this.text = text;
    }

    /** From 1 to {@link ArraySource#MAX_COUNT} particles. */
    public static Count of(long count) {
        return new Count(Basis.ABSOLUTE, checked(count), Long.toString(count));
    }

    /** Reads {@code 100000}, {@code 1e5}, {@code 100k}, {@code 2M}, {@code 10%} or {@code neq}. */
    public static Count parse(String text) {
        if (text.strip().equalsIgnoreCase("neq")) {
            return EQUIVALENT;
        }
        BigDecimal number = number(text);
        if (number.signum() <= 0) {
            throw new InvalidOptionException("the count must be at least 1, not " + text);
        }
        if (text.strip().endsWith("%")) {
            return new Count(Basis.LIVE, number.doubleValue(), text.strip());
        }
        if (number.stripTrailingZeros().scale() > 0) {
            throw new InvalidOptionException("the count must be a whole number, not " + text);
        }
        return of(checked(number.doubleValue()));
    }

    /** The count for one source. A share is rounded, and is at least 1. */
    public int resolve(long liveCount, double equivalentCount) {
        double base = switch (basis) {
            case ABSOLUTE -> 1;
            case LIVE -> liveCount;
            case EQUIVALENT -> equivalentCount;
        };
        return checked(Math.max(1, Math.round(factor * base)));
    }

    /** The count, where it does not depend on the source. */
    public OptionalInt fixed() {
        return basis == Basis.ABSOLUTE ? OptionalInt.of((int) factor) : OptionalInt.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Count count && basis == count.basis && factor == count.factor;
    }

    @Override
    public int hashCode() {
        return Objects.hash(basis, factor);
    }

    @Override
    public String toString() {
        return text;
    }

    private static BigDecimal number(String text) {
        Matcher form = FORM.matcher(text.strip().replace("_", ""));
        if (!form.matches()) {
            throw new InvalidOptionException("'" + text + "' is not a count; write 100000, 1e5, 100k, 2M, 10% or neq");
        }
        int exponent = switch (form.group(2)) {
            case "k", "K" -> 3;
            case "M" -> 6;
            case "G" -> 9;
            case "%" -> -2;
            default -> 0;
        };
        return new BigDecimal(form.group(1)).scaleByPowerOfTen(exponent);
    }

    private static int checked(double count) {
        if (count < 1) {
            throw new InvalidOptionException("the count must be at least 1, not " + (long) count);
        }
        if (count > ArraySource.MAX_COUNT) {
            throw new InvalidOptionException(String.format(
                    Locale.ROOT,
                    "the count %,.0f is past the limit; ask for at most %,d particles",
                    count,
                    ArraySource.MAX_COUNT));
        }
        return (int) count;
    }
}
