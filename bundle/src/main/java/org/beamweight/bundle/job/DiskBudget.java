package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.Locale;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.Count;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** Refuses a count that cannot fit in one output file, before time is spent on it. The heap does not bound a split. */
final class DiskBudget {
    private static final long MEGABYTE = 1 << 20;

    private final Path file;
    private final long freeBytes;
    private long takenBytes;

    /** Some file systems do not tell their free space, and answer 0. Then anything is allowed. */
    DiskBudget(Path file, long freeBytes) {
        this.file = file;
        this.freeBytes = freeBytes > 0 ? freeBytes : Long.MAX_VALUE;
    }

    /** Fails if so large a beam would not fit beside those that have their room already. */
    void check(long count, BeamDescription beam) {
        long needed = takenBytes + bytes(count, beam);
        if (needed > freeBytes) {
            throw new BeamweightException(String.format(
                            Locale.ROOT,
                            "%,d particles need at least %,d MB%s, and the disk of %s has %,d MB free; ask for fewer,"
                                    + " or write to another disk",
                            count,
                            needed / MEGABYTE,
                            takenBytes > 0 ? " with the file's other beams" : "",
                            file,
                            freeBytes / MEGABYTE))
                    .about(MethodOption.COUNT);
        }
    }

    /** Checks a count that may be a share of the source. That costs a pass only if a share of all its rows is too much. */
    void check(Count count, ParticleSource source, Scanners scanners) {
        BeamDescription beam = source.description();
        if (count.fixed().isPresent()) {
            check(count.fixed().getAsInt(), beam);
        } else if (!fitsAtMost(count, beam)) {
            Survey weights = Survey.ofWeights(scanners.of(source));
            check(count.resolve(weights.liveCount(), weights.equivalentCount()), beam);
        }
    }

    /** Sets room aside for a beam that has been made. */
    void take(BeamDescription made) {
        takenBytes += bytes(made.count(), made);
    }

    private boolean fitsAtMost(Count count, BeamDescription beam) {
        try {
            return takenBytes + bytes(count.resolve(beam.count(), beam.count()), beam) <= freeBytes;
        } catch (InvalidOptionException pastTheLimit) {
            return false;
        }
    }

    /** No format stores a coordinate in less than 4 bytes. */
    private static long bytes(long count, BeamDescription beam) {
        return count * beam.coordinates().size() * Float.BYTES;
    }
}
