package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;

/** Keeps open only the file of a series that is in use, and opens another again when one of its beams is read. */
final class FilePool implements AutoCloseable {
    private final Function<Path, OpenFile> opener;
    private final Map<Path, Lease> open = new HashMap<>();
    private boolean closed;

    private static final class Lease {
        final OpenFile file;
        final List<ParticleSource> beams;
        int readers;

        Lease(OpenFile file) {
            this.file = file;
            beams = file.beams();
        }
    }

    FilePool(Function<Path, OpenFile> opener) {
        this.opener = opener;
    }

    /** A file's beams, which can be read until the pool is closed. {@code leftOut} is told what else it holds. */
    synchronized List<ParticleSource> beams(Path path, Consumer<String> leftOut) {
        Lease lease = lease(path);
        lease.file.leftOut().forEach(leftOut);
        return IntStream.range(0, lease.beams.size())
                .<ParticleSource>mapToObj(
                        index -> new Pooled(lease.beams.get(index).description(), this, path, index))
                .toList();
    }

    @Override
    public synchronized void close() {
        closed = true;
        open.values().forEach(lease -> lease.file.close());
        open.clear();
    }

    private Lease lease(Path path) {
        if (closed) {
            throw new BeamweightException(path + " is read after its job has closed it");
        }
        Lease lease = open.get(path);
        if (lease == null) {
            for (Iterator<Lease> others = open.values().iterator(); others.hasNext(); ) {
                Lease other = others.next();
                if (other.readers == 0) {
                    others.remove();
                    other.file.close();
                }
            }
            lease = new Lease(opener.apply(path));
            open.put(path, lease);
        }
        return lease;
    }

    private synchronized Lease borrow(Path path) {
        Lease lease = lease(path);
        lease.readers++;
        return lease;
    }

    private synchronized void giveBack(Lease lease) {
        lease.readers--;
    }

    private record Pooled(BeamDescription description, FilePool pool, Path path, int index) implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            Lease lease = pool.borrow(path);
            try {
                if (index >= lease.beams.size()
                        || lease.beams.get(index).description().count() != description.count()) {
                    throw new BeamweightException(path + " changed while it was being read");
                }
                lease.beams.get(index).read(firstRow, rows, block);
            } finally {
                pool.giveBack(lease);
            }
        }
    }
}
