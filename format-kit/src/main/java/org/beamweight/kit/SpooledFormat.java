package org.beamweight.kit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;

/** A format whose files are parsed once, from start to end, into a {@link Spool}. */
public abstract class SpooledFormat extends BaseFormat {
    protected SpooledFormat(String name, List<String> extensions, Sampling sampling, Trait... traits) {
        super(name, extensions, sampling, traits);
    }

    @Override
    public final ParticleFile open(Path file, ReadOptions options) {
        return Spool.of(file, spool -> parse(file, options, spool));
    }

    /** Adds the file's rows to the spool, and ends each beam. An {@code EOFException} reports a truncated file. */
    protected abstract void parse(Path file, ReadOptions options, Spool spool) throws IOException;
}
