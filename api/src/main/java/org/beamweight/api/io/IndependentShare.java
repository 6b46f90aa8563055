package org.beamweight.api.io;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.BeamDescription;

/**
 * How a file records {@link BeamDescription#independentShare}. It is a share and not a count, so that it still holds
 * after another program has cut the beam. A beam that was never split has no such entry.
 *
 * @since 1.2.0
 */
public final class IndependentShare {
    /** The name of the attribute or the parameter. */
    public static final String NAME = "beamweightIndependentShare";

    private static final Pattern ENTRY =
            Pattern.compile(NAME + ": (\\d{1,20}(?:\\.\\d{1,30})?(?:[eEdD][-+]?\\d{1,3})?)");

    private IndependentShare() {}

    /** The value to write, if the beam needs one. */
    public static Optional<Double> of(BeamDescription beam) {
        return Optional.of(beam.independentShare()).filter(share -> share < 1);
    }

    /** A value from a file, or 1 if it is missing (NaN) or is no share. */
    public static double orWhole(double stored) {
        return stored > 0 && stored <= 1 ? stored : 1;
    }

    /** The value behind the name and a colon in a text, such as a comment, or 1. */
    public static double in(String text) {
        Matcher entry = ENTRY.matcher(text);
        return entry.find() ? orWhole(Double.parseDouble(entry.group(1).replaceAll("[dD]", "e"))) : 1;
    }
}
