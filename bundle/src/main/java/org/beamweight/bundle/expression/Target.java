package org.beamweight.bundle.expression;

import org.beamweight.api.Dimension;
import org.beamweight.api.Variable;

/** What an assignment gives a new value. */
public sealed interface Target {
    String name();

    default Dimension dimension() {
        return Dimension.NONE;
    }

    /** The weight, as the file stores it. */
    record Weight() implements Target {
        @Override
        public String name() {
            return "w";
        }
    }

    /** A quantity of the vocabulary. */
    record OfVariable(Variable variable) implements Target {
        @Override
        public String name() {
            return variable.symbol();
        }

        @Override
        public Dimension dimension() {
            return variable.dimension();
        }
    }

    /** A record, which the beam may not have yet. */
    record OfRecord(String name, Dimension dimension) implements Target {}

    /** A coordinate of unknown meaning. */
    record OfCoordinate(String name, int index) implements Target {}
}
