package org.beamweight.bundle.expression;

import org.beamweight.api.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * A term with what is known of its meaning.
 *
 * @param dimension null if it fits any, as a bare 0 does
 */
record Value(Term term, @Nullable Dimension dimension, boolean isCondition) {
    /** Stands in for a value while an expression is only being checked. */
    static final Term PLACEHOLDER = new Term.Weight();

    static Value pure(Term term) {
        return new Value(term, Dimension.NONE, false);
    }

    Value with(Term other) {
        return new Value(other, dimension, isCondition);
    }
}
