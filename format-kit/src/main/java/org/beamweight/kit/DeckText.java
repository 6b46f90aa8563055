package org.beamweight.kit;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** Keeps a user's text from being taken for the syntax of a deck. */
public final class DeckText {
    /** Each code has its own quotes, escapes and comments, and none gives these characters a meaning. */
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}._+-]+");

    private DeckText() {}

    /** The name of the output for a line of a deck, or FILE, with a note, if a deck could misread it. */
    public static String fileName(Outgoing beam, Path file) {
        String name = String.valueOf(file.getFileName());
        if (PLAIN.matcher(name).matches()) {
            return name;
        }
        beam.note("the lines for the deck call the output FILE, since a deck could misread its name");
        return "FILE";
    }
}
