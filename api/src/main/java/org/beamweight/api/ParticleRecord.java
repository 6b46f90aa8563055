package org.beamweight.api;

import java.util.List;
import java.util.Optional;

/**
 * A per-particle value that is no coordinate, such as spin or charge state. Each copy inherits its parent's.
 *
 * @param unit what a value of 1 stands for; empty for a plain number, and where the file states no unit
 */
public record ParticleRecord(String name, Type type, Optional<Unit> unit) {
    /** The name of the record that identifies a particle. It is unique after reweighting. */
    public static final String ID = "id";

    /** The name of the record that holds the id of a particle's parent after reweighting. */
    public static final String PARENT_ID = "parentId";

    /**
     * The names of the records that hold the polarisation vector. They are plain numbers: 1 is full polarisation,
     * whatever unit a file gives its spin.
     *
     * @since 1.1.0
     */
    public static final List<String> SPIN = List.of("spin/x", "spin/y", "spin/z");

    /** A record without a unit. */
    public ParticleRecord(String name, Type type) {
        this(name, type, Optional.empty());
    }

    /**
     * The same record in a unit. {@link Unit#ONE} is the same as none.
     *
     * @since 1.1.0
     */
    public ParticleRecord withUnit(Unit value) {
        return new ParticleRecord(name, type, Optional.of(value).filter(given -> !given.equals(Unit.ONE)));
    }

    /** How to read the 64 bits that a block holds for each particle. */
    public enum Type {
        SIGNED,
        UNSIGNED,
        /** The bits of a {@code double}. */
        REAL,
        /** Bytes that only the format that read them understands. */
        OPAQUE
    }
}
