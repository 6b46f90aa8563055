package org.beamweight.bundle.edit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Unit;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanners;

/** The records of a joined beam, and its ids, which have to stay unique. */
final class JoinedRecords {
    private JoinedRecords() {}

    /** The records that every beam has in one form. The others are named in a note. */
    static List<ParticleRecord> shared(List<BeamDescription> beams, Consumer<String> notes) {
        List<ParticleRecord> shared = beams.get(0).records().stream()
                .filter(record -> beams.stream()
                        .allMatch(beam -> beam.records().stream().anyMatch(other -> alike(record, other))))
                .toList();
        String others = beams.stream()
                .flatMap(beam -> beam.records().stream())
                .map(ParticleRecord::name)
                .filter(name ->
                        shared.stream().noneMatch(record -> record.name().equals(name)))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!others.isEmpty()) {
            notes.accept("left out, since not every joined beam has it in the same form: " + others);
        }
        return shared;
    }

    /** What to add to each beam's ids. A beam whose range of ids overlaps the earlier ones' moves above them. */
    static long[] idShifts(
            List<ParticleRecord> shared, List<ParticleSource> sources, Scanners scanners, Consumer<String> notes) {
        long[] shifts = new long[sources.size()];
        if (shared.stream().noneMatch(record -> record.name().equals(ParticleRecord.ID) && isInteger(record))) {
            return shifts;
        }
        IdRange taken = new IdRange();
        for (int s = 0; s < shifts.length; s++) {
            BeamDescription beam = sources.get(s).description();
            IdRange own = new IdRange();
            scanners.of(sources.get(s)).run("joining", new IdPass(beam.indexOfRecord(ParticleRecord.ID)), own::merge);
            if (s > 0 && own.overlaps(taken)) {
                shifts[s] = taken.largest + 1 - own.smallest;
                notes.accept("the ids of " + beam.path() + " are raised by " + Long.toUnsignedString(shifts[s])
                        + ", to keep them apart from those of the beams before it");
            }
            taken.add(own.smallest + shifts[s]);
            taken.add(own.largest + shifts[s]);
        }
        return shifts;
    }

    private static boolean alike(ParticleRecord a, ParticleRecord b) {
        if (!a.name().equals(b.name())) {
            return false;
        }
        if (a.type() == ParticleRecord.Type.REAL && b.type() == ParticleRecord.Type.REAL) {
            return a.unit()
                    .orElse(Unit.ONE)
                    .dimension()
                    .equals(b.unit().orElse(Unit.ONE).dimension());
        }
        return isInteger(a) && isInteger(b) && a.unit().equals(b.unit());
    }

    private static boolean isInteger(ParticleRecord record) {
        return record.type() == ParticleRecord.Type.SIGNED || record.type() == ParticleRecord.Type.UNSIGNED;
    }

    /** Ids compare as unsigned, since AMReX sets the top bit of each valid one. */
    private static final class IdRange implements Serializable {
        private static final long serialVersionUID = 1L;

        long smallest = -1;
        long largest;

        void add(long id) {
            smallest = Long.compareUnsigned(id, smallest) < 0 ? id : smallest;
            largest = Long.compareUnsigned(id, largest) > 0 ? id : largest;
        }

        void merge(IdRange other) {
            if (Long.compareUnsigned(other.smallest, other.largest) <= 0) {
                add(other.smallest);
                add(other.largest);
            }
        }

        boolean overlaps(IdRange other) {
            return Long.compareUnsigned(smallest, other.largest) <= 0
                    && Long.compareUnsigned(other.smallest, largest) <= 0;
        }
    }

    private record IdPass(int record) implements Pass<IdRange> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.RECORDS;
        }

        @Override
        public IdRange start(int segment) {
            return new IdRange();
        }

        @Override
        public void add(IdRange range, long firstRow, int rows, ParticleBlock block) {
            int kept = block.compact(rows, true);
            Arrays.stream(block.records()[record], 0, kept).forEach(range::add);
        }
    }
}
