package org.beamweight.bundle.expression;

import java.io.Serializable;
import org.beamweight.api.InvalidOptionException;

/**
 * An expression as the user wrote it, for messages.
 *
 * @param role "cut", "assignment" or "weight function"
 */
record Wording(String role, String text) implements Serializable {
    String of(Syntax part) {
        return text.substring(part.from(), part.to()).strip();
    }

    InvalidOptionException error(int position, String problem) {
        return new InvalidOptionException(
                "bad " + role + " '" + text + "' at character " + (position + 1) + ": " + problem);
    }
}
