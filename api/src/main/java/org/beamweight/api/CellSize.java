package org.beamweight.api;

import java.util.Optional;

/**
 * The size of a plasma code's cell along one axis, as a length or in skin depths.
 *
 * @param value in m, or in skin depths if it is {@code normalised}
 * @since 1.2.0
 */
public record CellSize(double value, boolean normalised) {
    private static final String SKIN_DEPTH = "c/wp";

    /** Reads {@code 0.2um} or {@code 0.05c/wp}. */
    static CellSize parse(String text) {
        boolean normalised = text.endsWith(SKIN_DEPTH);
        double value = (normalised
                        ? Unit.valueSI(text.substring(0, text.length() - SKIN_DEPTH.length()), Dimension.NONE)
                        : Unit.valueSI(text, Dimension.LENGTH))
                .orElse(Double.NaN);
        if (!(value > 0) || Double.isInfinite(value)) {
            throw Option.mustBe("cellSize", "positive, with a unit for each axis, as in 0.2um or 0.05c/wp", text);
        }
        return new CellSize(value, normalised);
    }

    /** @throws BeamweightException if this is a length, and there are no units */
    public double skinDepths(Optional<PlasmaUnits> units) {
        return normalised
                ? value
                : value
                        / units.orElseThrow(() -> new BeamweightException(
                                                "a cell size in metres needs --plasma-density; one in c/wp does not")
                                        .about(JobOption.PLASMA_DENSITY))
                                .skinDepthMetres();
    }
}
