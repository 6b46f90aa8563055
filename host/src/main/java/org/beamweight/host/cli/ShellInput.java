package org.beamweight.host.cli;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * What is typed into the shell, in the form that Gogo needs. Gogo takes each byte for a character and each per cent sign
 * for the start of a formula, and has no {@code exit}.
 */
final class ShellInput extends InputStream {
    private final BufferedReader typed;
    private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);
    private boolean ended;

    ShellInput(Reader typed) {
        this.typed = new BufferedReader(typed);
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? line.read() : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return hasMore() ? line.read(bytes, offset, length) : -1;
    }

    private boolean hasMore() throws IOException {
        if (!ended && line.available() == 0) {
            String next = typed.readLine();
            if (next == null || List.of("exit", "quit").contains(next.strip())) {
                ended = true;
            } else {
                line = new ByteArrayInputStream((escaped(next) + "\n").getBytes(StandardCharsets.US_ASCII));
            }
        }
        return !ended;
    }

    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > '~') {
                // Only the form $'...' takes a character by its code, so any other quotes are closed around it.
                String around = quote == 0 ? "" : String.valueOf(quote);
                escaped.append(String.format("%s$'\\u%04x'%s", around, (int) c, around));
            } else if (quote != '\'' && c == '\\' && i + 1 < text.length() && text.charAt(i + 1) <= '~') {
                escaped.append(text, i, ++i + 1);
            } else if (quote != '\'' && c == '%' && !text.startsWith("%(", i)) {
                escaped.append("\\%");
            } else {
                quote = c == quote ? 0 : quote == 0 && (c == '\'' || c == '"') ? c : quote;
                escaped.append(c);
            }
        }
        return escaped.toString();
    }
}
