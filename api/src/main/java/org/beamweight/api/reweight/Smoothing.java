package org.beamweight.api.reweight;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import org.beamweight.api.Dimension;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Unit;

/**
 * The wavelength along a bunch below which structure is taken for sampling noise, and removed. What is over twice as long
 * is kept whole.
 *
 * @param dimension a length or a time, or none for {@link #AUTO}
 * @param valueSI in m or s
 * @since 1.2.0
 */
public record Smoothing(Dimension dimension, double valueSI) implements Serializable {
    /** Each bunch gets the cut-off at which its spectrum meets its own noise. */
    public static final Smoothing AUTO = new Smoothing(Dimension.NONE, 0);

    private static final String[] PREFIXES = {"", "m", "u", "n", "p", "f", "a"};

    public Smoothing {
        boolean lengthOrTime = dimension.equals(Dimension.LENGTH) || dimension.equals(Dimension.TIME);
        if (lengthOrTime
                ? !(valueSI > 0) || Double.isInfinite(valueSI)
                : !dimension.equals(Dimension.NONE) || valueSI != 0) {
            throw invalid(valueSI + dimension.unitSI());
        }
    }

    /** Reads {@code auto}, or a length or a time with its unit, such as {@code 10um} or {@code 30fs}. */
    public static Smoothing parse(String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return AUTO;
        }
        for (Dimension dimension : new Dimension[] {Dimension.LENGTH, Dimension.TIME}) {
            OptionalDouble value = Unit.valueSI(text, dimension);
            if (value.orElse(0) > 0) {
                return new Smoothing(dimension, value.getAsDouble());
            }
        }
        throw invalid(text);
    }

    public boolean isAuto() {
        return valueSI == 0;
    }

    /** To three digits and with an SI prefix, such as {@code 83.1um}. */
    public String rounded() {
        if (isAuto()) {
            return toString();
        }
        BigDecimal value = new BigDecimal(valueSI, new MathContext(3));
        int prefix = 0;
        while (prefix < PREFIXES.length - 1 && value.compareTo(BigDecimal.ONE) < 0) {
            value = value.movePointRight(3);
            prefix++;
        }
        return value.stripTrailingZeros().toPlainString() + PREFIXES[prefix] + dimension.unitSI();
    }

    /** The exact value, as {@link #parse} reads it. */
    @Override
    public String toString() {
        return isAuto() ? "auto" : valueSI + dimension.unitSI();
    }

    private static InvalidOptionException invalid(String text) {
        return new InvalidOptionException(
                "smooth must be auto, or a positive length or time such as 10um or 30fs, not '" + text + "'");
    }
}
