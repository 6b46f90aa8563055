package org.beamweight.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.beamweight.api.stats.Tail;

/** The tails of two beams: a row for each quantity, and a column for each share of the first beam's charge. */
public final class TailTable {
    private static final double NOTABLE_SHARE = 1e-3;
    private static final long NOTABLE_COUNT = 1000;
    private static final long NEXT_TO_NONE = 3;

    private TailTable() {}

    /**
     * Whether the table needs a sentence of advice below it. Every thinning loses the source's last few particles, so
     * that takes next to none left of a tail of a thousandth of the charge, or of a thousand of the source's particles.
     */
    public static boolean isLossNotable(List<Tail> tails) {
        return tails.stream()
                .anyMatch(tail -> tail.countAfter() < NEXT_TO_NONE
                        && (tail.level() >= NOTABLE_SHARE || tail.countBefore() >= NOTABLE_COUNT));
    }

    /** A cell has the second beam's charge over the first's, or in brackets the count of a tail that has too few. */
    public static Table of(List<Tail> tails, String first, String second) {
        List<Double> levels = tails.stream()
                .map(Tail::level)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        Table table = new Table(Stream.concat(
                        Stream.of("tails, " + second + " / " + first),
                        levels.stream().map(TailTable::level))
                .toArray(String[]::new));
        for (String quantity : tails.stream().map(Tail::quantity).distinct().toList()) {
            List<String> row = new ArrayList<>(List.of(quantity));
            for (double level : levels) {
                row.add(tails.stream()
                        .filter(tail -> tail.quantity().equals(quantity) && tail.level() == level)
                        .map(TailTable::cell)
                        .findFirst()
                        .orElse("-"));
            }
            table.add(row);
        }
        return table;
    }

    /** A power of ten, such as 1e-4. */
    public static String level(double share) {
        return "1e" + Math.round(Math.log10(share));
    }

    private static String cell(Tail tail) {
        return tail.isLost()
                ? "(" + tail.countAfter() + " left)"
                : String.format(Locale.ROOT, "%.2f", tail.shareAfter() / tail.shareBefore());
    }
}
