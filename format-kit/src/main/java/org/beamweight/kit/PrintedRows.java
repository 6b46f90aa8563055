package org.beamweight.kit;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Rows of text in the making. Each call adds a cell. Blanks set the numbers in columns; other separators do not. */
public final class PrintedRows {
    /** The longest double, such as -2.2250738585072014E-308. */
    private static final int NUMBER_WIDTH = 24;

    /** Wide enough for a status or an index of species. */
    private static final int WHOLE_WIDTH = 3;

    private final Separator separator;
    private byte[] bytes = new byte[1 << 16];
    private int length;
    private boolean inRow;

    public PrintedRows(Separator separator) {
        this.separator = separator;
    }

    /** Adds the shortest text that reads back as exactly this value. */
    public PrintedRows number(double value) {
        return ascii(Numbers.exact(value), NUMBER_WIDTH);
    }

    public PrintedRows whole(long value) {
        return ascii(Long.toString(value), WHOLE_WIDTH);
    }

    /** Adds a text as it is. */
    public PrintedRows word(String word) {
        byte[] encoded = word.getBytes(StandardCharsets.UTF_8);
        startCell(encoded.length);
        System.arraycopy(encoded, 0, bytes, length, encoded.length);
        length += encoded.length;
        return this;
    }

    public PrintedRows endRow() {
        makeRoom(1);
        bytes[length++] = '\n';
        inRow = false;
        return this;
    }

    public void writeTo(Output out) {
        out.bytes(bytes, length);
    }

    private PrintedRows ascii(String text, int width) {
        startCell(Math.max(width, text.length()));
        for (int i = text.length(); i < width && separator.symbol == ' '; i++) {
            bytes[length++] = ' ';
        }
        System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, length, text.length());
        length += text.length();
        return this;
    }

    private void startCell(int width) {
        makeRoom(1 + width);
        if (inRow) {
            bytes[length++] = (byte) separator.symbol;
        }
        inRow = true;
    }

    private void makeRoom(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}
