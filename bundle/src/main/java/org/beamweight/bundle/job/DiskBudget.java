package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.Locale;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.job.JobService;

/** Refuses a count that cannot fit on the disk, before any time is spent on it. The heap does not bound a split. */
final class DiskBudget {
    private static final long MEGABYTE = 1 << 20;

    private DiskBudget() {}

    /** Checks room for {@code count} particles in so many columns, which no format stores in less than 4 bytes each. */
    static void check(Path file, long count, long columns) {
        long free = AtomicOutput.folderOf(file).toFile().getUsableSpace();
        long needed = count * columns * Float.BYTES;
        // Some file systems do not tell, and answer 0.
        if (free > 0 && needed > free && !file.equals(JobService.STANDARD_STREAM)) {
            throw new BeamweightException(String.format(
                    Locale.ROOT,
                    "%,d particles need at least %,d MB, and the disk of %s has %,d MB free; ask for fewer, or write to another disk",
                    count,
                    needed / MEGABYTE,
                    file,
                    free / MEGABYTE));
        }
    }
}
