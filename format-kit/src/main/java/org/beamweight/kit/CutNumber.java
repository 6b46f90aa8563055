package org.beamweight.kit;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a file's last number that was cut short from a whole one, by how the numbers above it are printed. */
final class CutNumber {
    /** Fewer rows do not show a fixed way of printing, and may have been typed. */
    static final int FEWEST_ROWS = 5;

    private static final Pattern PARTS = Pattern.compile("[-+]?\\d*(?:[.,](\\d*))?(?:[eEdD][-+]?(\\d+))?");

    /** The digits after the decimal mark, and those of the exponent. */
    private record Shape(int decimals, int exponent) {
        static Shape of(String number) {
            Matcher parts = PARTS.matcher(number);
            return parts.matches() ? new Shape(length(parts, 1), length(parts, 2)) : new Shape(0, 0);
        }

        private static int length(Matcher parts, int group) {
            return parts.end(group) - parts.start(group);
        }
    }

    private CutNumber() {}

    static boolean isCut(String last, List<String> above) {
        if (above.size() < FEWEST_ROWS || !PARTS.matcher(last).matches()) {
            return false;
        }
        Shape own = Shape.of(last);
        List<Shape> shapes = above.stream().map(Shape::of).toList();
        if (shapes.stream().allMatch(shape -> shape.exponent > own.exponent)) {
            return true;
        }
        boolean fixed = shapes.stream().distinct().count() == 1;
        return own.exponent == 0
                && (fixed || own.decimals == 0)
                && shapes.stream().allMatch(shape -> shape.decimals > own.decimals);
    }
}
