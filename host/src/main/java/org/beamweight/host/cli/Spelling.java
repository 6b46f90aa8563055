package org.beamweight.host.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the option that was meant. picocli's own suggestions go by the first two letters alone. */
final class Spelling {
    private static final int MAX_EDITS = 2;

    private Spelling() {}

    static Optional<String> closest(String typed, Collection<String> options) {
        String name = typed.split("=", -1)[0];
        return options.stream()
                .filter(option -> name.startsWith("-") && option.startsWith("--") && edits(name, option) <= MAX_EDITS)
                .min(Comparator.comparingInt(option -> edits(name, option)));
    }

    /** Levenshtein's distance. */
    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
