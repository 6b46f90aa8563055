package org.beamweight.api;

import org.osgi.annotation.versioning.ConsumerType;

/** A beam of any size: a file, a host's own arrays, or a result. It must not change while it is in use. */
@ConsumerType
public interface ParticleSource {
    BeamDescription description();

    /**
     * Fills the start of {@code block} with {@code rows} rows. Several threads may call this at once, each with its
     * own block.
     *
     * @throws BeamweightException if the rows cannot be read
     */
    void read(long firstRow, int rows, ParticleBlock block);

    /** Reads the whole beam in order on the calling thread, through one block. */
    default void forEachBlock(ParticleBlock.Content content, BlockVisitor visitor) {
        long count = description().count();
        int capacity = (int) Math.min(count, ParticleBlock.DEFAULT_CAPACITY);
        ParticleBlock block = new ParticleBlock(description(), capacity, content);
        for (long first = 0; first < count; first += capacity) {
            int rows = (int) Math.min(capacity, count - first);
            read(first, rows, block);
            visitor.visit(first, rows, block);
        }
    }

    /** The same particles under another description, which must have as many rows, coordinates and records. */
    default ParticleSource describedAs(BeamDescription description) {
        ParticleSource particles = this;
        return new ParticleSource() {
            @Override
            public BeamDescription description() {
                return description;
            }

            @Override
            public void read(long firstRow, int rows, ParticleBlock block) {
                particles.read(firstRow, rows, block);
            }
        };
    }

    /** Receives the blocks of a beam. */
    @ConsumerType
    interface BlockVisitor {
        void visit(long firstRow, int rows, ParticleBlock block);
    }
}
