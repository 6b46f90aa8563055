package org.beamweight.bundle.physics;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.stats.Tally;
import org.beamweight.bundle.scan.Pass;

/** Fills a caller's {@link Tally}. That need not be serializable, so this pass runs only on this machine's threads. */
public record TallyPass<T extends Tally<T>>(T total) implements Pass<AtomicReference<T>> {
    @Override
    public ParticleBlock.Content content() {
        return ParticleBlock.Content.COORDINATES;
    }

    @Override
    public AtomicReference<T> start(int segment) {
        return new AtomicReference<>(total.empty());
    }

    @Override
    public void add(AtomicReference<T> part, long firstRow, int rows, ParticleBlock block) {
        Objects.requireNonNull(part.get()).add(firstRow, rows, block);
    }

    /** Takes the parts in the order of their segments. */
    public void receive(AtomicReference<T> part) {
        total.merge(Objects.requireNonNull(part.get()));
    }
}
