package org.beamweight.api;

/**
 * Something about a beam that its file leaves open, although such files usually state it. No value stands in for it:
 * weights are {@link WeightUnit#RELATIVE}, the species is empty, or a coordinate is {@link Quantity#OTHER}. The beam
 * can still be resampled and written in its own format.
 *
 * @param reason a clause such as "the weights are per metre"
 * @since 1.1.0
 */
public record Unknown(Fact fact, String reason) {
    /** What is missing. More may be added in later versions. */
    public enum Fact {
        PARTICLE("the particle type", "--particle"),
        CHARGE("the bunch charge", "--charge"),
        FREQUENCY("the bunch frequency", "--frequency"),
        REFERENCE_ENERGY("the reference energy", "--reference-energy"),
        PLASMA_DENSITY("the plasma density", "--plasma-density"),
        /** The meaning of a coordinate, which no option supplies. */
        UNIT("the unit of a coordinate", ""),

        /**
         * What neutral particles lack in place of the {@link #CHARGE}.
         *
         * @since 1.2.0
         */
        REAL_COUNT("the number of real particles", "--real-count");

        private final String words;
        private final String option;

        Fact(String words, String option) {
            this.words = words;
            this.option = option;
        }
    }

    /** A sentence for the user, which names the option that supplies the fact. */
    public String message() {
        return fact.words + " is unknown, because " + reason
                + (fact.option.isEmpty() ? "" : "; give it with " + fact.option);
    }
}
