package org.beamweight.api;

/** A per-particle value that is no coordinate, such as spin or charge state. Each copy inherits its parent's. */
public record ParticleRecord(String name, Type type) {
    /** The name of the record that identifies a particle. It is unique after reweighting. */
    public static final String ID = "id";

    /** The name of the record that holds the id of a particle's parent after reweighting. */
    public static final String PARENT_ID = "parentId";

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
