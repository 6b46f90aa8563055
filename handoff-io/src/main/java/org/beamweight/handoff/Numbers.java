package org.beamweight.handoff;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as Fortran, C, Python and spreadsheets write them. */
public final class Numbers {
    /** Fortran drops the letter from an exponent of three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([-+]?\\d*\\.\\d+)([-+]\\d{3})");

    private static final int MAX_LENGTH = 400;

    private Numbers() {}

    /** The value, or nothing if the text is not a number. */
    public static OptionalDouble parse(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return OptionalDouble.empty();
        }
        // Java alone would also take 1d, 1f and hexadecimal.
        if (hasOnlyDecimalSymbols(text)) {
            try {
                return OptionalDouble.of(
                        Double.parseDouble(text.replace('d', 'e').replace('D', 'e')));
            } catch (NumberFormatException e) {
                Matcher bare = BARE_EXPONENT.matcher(text);
                return bare.matches() ? parse(bare.group(1) + "e" + bare.group(2)) : OptionalDouble.empty();
            }
        }
        return switch (text.toLowerCase(Locale.ROOT).replaceFirst("^[-+]", "")) {
            case "nan" -> OptionalDouble.of(Double.NaN);
            case "inf", "infinity" ->
                OptionalDouble.of(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            default -> OptionalDouble.empty();
        };
    }

    private static boolean hasOnlyDecimalSymbols(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && "+-.eEdD".indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    /** A text for a message, cut short if it is long. */
    public static String quoted(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
}
