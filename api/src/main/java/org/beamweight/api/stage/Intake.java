package org.beamweight.api.stage;

import java.util.Map;
import org.beamweight.api.io.Layout;

/**
 * How a stage takes its beam. A hook reweights in these coordinates, so that the moments are exact where they are used.
 *
 * @param layout for a stage that writes a file, its format
 * @param facts what the stage states because the layout needs it and the beam lacks it, such as {@code frequency}, by the
 *     names of the job's options
 * @since 1.2.0
 */
public record Intake(Layout layout, Map<String, String> facts) {
    public Intake {
        facts = Map.copyOf(facts);
    }

    /** A layout that needs nothing stated. */
    public Intake(Layout layout) {
        this(layout, Map.of());
    }
}
