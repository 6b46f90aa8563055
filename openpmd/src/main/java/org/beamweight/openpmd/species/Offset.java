package org.beamweight.openpmd.species;

/**
 * An offset record that differs between particles. The coordinate's own offset holds one of its values, and each
 * particle's difference from that one is part of its coordinate.
 *
 * @param base that value, as it is stored
 * @param factor the offset's unit over the coordinate's
 */
public record Offset(String path, double base, double factor) {
    /** Adds the differences to a coordinate's values, or takes them off if the sign is -1. */
    public void add(double[] values, int rows, double[] offsets, int sign) {
        for (int i = 0; i < rows; i++) {
            values[i] += sign * (offsets[i] - base) * factor;
        }
    }
}
