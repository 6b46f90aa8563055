package org.beamweight.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
        PARTICLE("the particle type", JobOption.PARTICLE),
        CHARGE("the bunch charge", JobOption.CHARGE),
        FREQUENCY("the bunch frequency", JobOption.FREQUENCY),
        REFERENCE_ENERGY("the reference energy", JobOption.REFERENCE_ENERGY),
        PLASMA_DENSITY("the plasma density", JobOption.PLASMA_DENSITY),
        /** The meaning of a coordinate, which no option supplies. */
        UNIT("the unit of a coordinate", null),

        /**
         * What neutral particles lack in place of the {@link #CHARGE}.
         *
         * @since 1.2.0
         */
        REAL_COUNT("the number of real particles", JobOption.REAL_COUNT);

        private final String words;
        private final @Nullable Option<?> option;

        Fact(String words, @Nullable Option<?> option) {
            this.words = words;
            this.option = option;
        }

        /**
         * The option that supplies it.
         *
         * @since 1.2.0
         */
        public Optional<Option<?>> option() {
            return Optional.ofNullable(option);
        }
    }

    /** A sentence for the user, which names the option that supplies the fact. */
    public String message() {
        return fact.words + " is unknown, because " + reason
                + fact.option().map(option -> "; give it with " + option.flag()).orElse("");
    }
}
