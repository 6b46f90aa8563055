package org.beamweight.bundle.method;

import java.util.Objects;
import java.util.function.Supplier;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.inherit.Offspring;
import org.jspecify.annotations.Nullable;

/** Hands out the new particles: block by block, or as arrays, which are made when they are first asked for. */
final class Delivery {
    private final Offspring offspring;
    private final Supplier<Particles> held;
    private @Nullable ArraySource arrays;

    Delivery(Offspring offspring, Supplier<Particles> held) {
        this.offspring = offspring;
        this.held = held;
    }

    synchronized ArraySource arrays() {
        if (arrays == null) {
            arrays = offspring.toArrays(held.get());
        }
        return arrays;
    }

    synchronized ParticleSource blocks() {
        return arrays == null ? offspring : arrays;
    }

    long[] parents(long firstRow, int rows) {
        Objects.checkFromIndexSize(firstRow, rows, offspring.description().count());
        return offspring.parents((int) firstRow, rows);
    }
}
