package org.beamweight.api;

/** What a weight of 1 stands for: {@code scale} real particles, or {@code scale} coulombs. */
public record WeightUnit(Kind kind, double scale) {
    public static final WeightUnit PARTICLES = new WeightUnit(Kind.PARTICLES, 1);
    public static final WeightUnit COULOMBS = new WeightUnit(Kind.COULOMBS, 1);
    public static final WeightUnit RELATIVE = new WeightUnit(Kind.RELATIVE, 1);

    /** The dimension of a weight. */
    public enum Kind {
        PARTICLES,
        COULOMBS,
        /** The beam's charge is unknown. */
        RELATIVE
    }

    public WeightUnit {
        if (!(scale > 0) || Double.isInfinite(scale)) {
            throw new BeamweightException("the unit of the weights must be finite and positive, not " + scale);
        }
    }
}
