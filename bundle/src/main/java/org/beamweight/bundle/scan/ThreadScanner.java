package org.beamweight.bundle.scan;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/** Runs passes on this machine's cores. */
public record ThreadScanner(ParticleSource source, Workers workers) implements Scanner {
    @Override
    public BeamDescription beam() {
        return source.description();
    }

    @Override
    public <A extends Serializable> List<A> run(String step, Pass<A> pass) {
        long total = beam().count();
        AtomicLong done = new AtomicLong();
        ThreadLocal<ParticleBlock> blocks = ThreadLocal.withInitial(() -> pass.newBlock(beam()));
        return workers.map(
                new Segments(total).count(),
                segment -> pass.scan(
                        source,
                        segment,
                        blocks.get(),
                        rows -> workers.report(step, done.addAndGet(rows) / (double) total)));
    }
}
