package org.beamweight.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text under a header. The first column is aligned to the left, and the others to the right. */
public record Table(List<List<String>> rows) {
    public Table(String... header) {
        this(new ArrayList<>(List.of(List.of(header))));
    }

    public void add(List<String> row) {
        rows.add(row);
    }

    /** Shows control characters by their code, so that a name from a file cannot steer the terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                shown.append(String.format("\\u%04x", c));
            } else {
                shown.appendCodePoint(c);
            }
        });
        return shown.toString();
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row -> Arrays.setAll(
                widths, c -> Math.max(widths[c], printable(row.get(c)).length())));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                String cell = printable(row.get(c));
                String padding = " ".repeat(widths[c] - cell.length());
                line.append("  ").append(c == 0 ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
