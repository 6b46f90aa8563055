package org.beamweight.bundle.expression;

import java.io.Serializable;
import java.util.List;

/** A node of an expression, before it has met a beam. It covers the characters from {@code from} up to {@code to}. */
sealed interface Syntax extends Serializable {
    int from();

    int to();

    /** A number as it was written, and its unit, which may be empty. */
    record Amount(int from, int to, String digits, String unit) implements Syntax {}

    /** A name. One in double quotes is always a record of the beam. */
    record Name(int from, int to, String name, boolean quoted) implements Syntax {}

    /** An operator or a function, with its operands. */
    record Call(int from, int to, Operation operation, List<Syntax> operands) implements Syntax {}
}
