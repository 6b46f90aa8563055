package org.beamweight.kit;

import java.util.List;
import org.beamweight.api.Origin;

/**
 * The origin of a beam whose description says all that its writer needs.
 *
 * @param writable false for a kind of file that is only read, so that the beam is converted for its own format too
 */
public record PlainOrigin(String format, boolean writable, List<String> extras) implements Origin {
    public PlainOrigin(String format, boolean writable) {
        this(format, writable, List.of());
    }

    @Override
    public boolean takesFacts() {
        return true;
    }
}
