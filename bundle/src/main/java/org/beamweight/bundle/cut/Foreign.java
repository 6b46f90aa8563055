package org.beamweight.bundle.cut;

import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Origin;

/** The origin of a beam whose file's layout no longer fits it. It keeps only the list of what that layout held. */
public record Foreign(List<String> extras) implements Origin {
    /** The description, ready for another particle, charge, reference or offset. Some formats can write those back. */
    public static BeamDescription.Builder unlessItTakesFacts(BeamDescription beam) {
        return beam.origin().filter(Origin::takesFacts).isPresent() ? beam.toBuilder() : of(beam);
    }

    /** The beam's description, ready to be changed in a way that its format would not write back. */
    public static BeamDescription.Builder of(BeamDescription beam) {
        return beam.toBuilder()
                .origin(new Foreign(beam.origin().map(Origin::extras).orElse(List.of())));
    }

    @Override
    public String format() {
        return "";
    }
}
