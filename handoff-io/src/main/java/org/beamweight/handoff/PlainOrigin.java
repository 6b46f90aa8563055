package org.beamweight.handoff;

import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Origin;
import org.beamweight.api.io.ParticleFormat;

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

    /** Whether the beam came from a kind of file that this format writes, and has not been moved since. */
    public static boolean isNative(ParticleFormat format, BeamDescription beam) {
        return beam.origin()
                        .filter(origin -> origin.format().equals(format.name()))
                        .filter(origin -> !(origin instanceof PlainOrigin plain) || plain.writable)
                        .isPresent()
                && format.coordinates(beam).equals(beam.coordinates());
    }
}
