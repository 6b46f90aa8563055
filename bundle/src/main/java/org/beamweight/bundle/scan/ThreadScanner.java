package org.beamweight.bundle.scan;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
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
    public <A extends Serializable> void run(String step, Pass<A> pass, Consumer<A> receiver) {
        long total = beam().count();
        AtomicLong done = new AtomicLong();
        ThreadLocal<ParticleBlock> blocks = ThreadLocal.withInitial(() -> pass.newBlock(beam()));
        IntConsumer afterBlock = rows -> workers.report(step, done.addAndGet(rows) / (double) total);
        int segments = new Segments(total).count();
        InOrder<A> results = new InOrder<>(receiver);
        workers.forRanges(
                segments,
                1,
                (segment, from, to) -> results.offer(segment, pass.scan(source, segment, blocks.get(), afterBlock)));
        results.finish(segments);
    }
}
