package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;

/** Keeps ids unique across the species of one iteration. Each was given new ids from just above its own largest. */
final class SharedIds {
    private SharedIds() {}

    /** The reweighted beams, with each one's new ids moved above those of the others and of all their sources. */
    static List<ParticleSource> unique(List<ParticleSource> beams, List<ParticleSource> sources) {
        List<ParticleSource> unique = new ArrayList<>(beams);
        Map<OptionalLong, List<ParticleSource>> sourcesByIteration = sources.stream()
                .filter(source -> has(source, ParticleRecord.ID))
                .collect(Collectors.groupingBy(source -> source.description().iteration()));
        Map<OptionalLong, Long> lastByIteration = new HashMap<>();
        for (int b = 0; b < beams.size(); b++) {
            ParticleSource beam = beams.get(b);
            OptionalLong iteration = beam.description().iteration();
            List<ParticleSource> together = sourcesByIteration.getOrDefault(iteration, List.of());
            if (together.size() < 2 || !has(beam, ParticleRecord.ID) || !has(beam, ParticleRecord.PARENT_ID)) {
                continue;
            }
            Range fresh = newIds(beam);
            if (!fresh.empty) {
                long last = lastByIteration.computeIfAbsent(iteration, first -> largestId(together));
                long shift = Long.compareUnsigned(fresh.smallest, last) > 0 ? 0 : last + 1 - fresh.smallest;
                unique.set(b, new Renumbered(beam, shift));
                lastByIteration.put(iteration, fresh.largest + shift);
            }
        }
        return unique;
    }

    /** An id is new where it differs from the parent's. */
    private static Range newIds(ParticleSource beam) {
        Range range = new Range();
        beam.forEachBlock(ParticleBlock.Content.RECORDS, (first, rows, block) -> {
            long[] own = record(beam, block, ParticleRecord.ID);
            long[] parents = record(beam, block, ParticleRecord.PARENT_ID);
            for (int i = 0; i < rows; i++) {
                if (own[i] != parents[i]) {
                    range.add(own[i]);
                }
            }
        });
        return range;
    }

    private static long largestId(List<ParticleSource> sources) {
        Range range = new Range();
        for (ParticleSource source : sources) {
            source.forEachBlock(
                    ParticleBlock.Content.RECORDS,
                    (first, rows, block) -> Arrays.stream(record(source, block, ParticleRecord.ID), 0, rows)
                            .forEach(range::add));
        }
        return range.largest;
    }

    /** Of unsigned ids: AMReX sets the top bit of each valid one. */
    private static final class Range {
        long smallest = -1;
        long largest;
        boolean empty = true;

        void add(long id) {
            smallest = Long.compareUnsigned(id, smallest) < 0 ? id : smallest;
            largest = Long.compareUnsigned(id, largest) > 0 ? id : largest;
            empty = false;
        }
    }

    private static boolean has(ParticleSource beam, String record) {
        return beam.description().indexOfRecord(record) >= 0;
    }

    private static long[] record(ParticleSource beam, ParticleBlock block, String name) {
        return block.records()[beam.description().indexOfRecord(name)];
    }

    private record Renumbered(ParticleSource source, long shift) implements ParticleSource {
        @Override
        public BeamDescription description() {
            return source.description();
        }

        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            source.read(firstRow, rows, block);
            if (!block.content().hasRecords()) {
                return;
            }
            long[] own = record(source, block, ParticleRecord.ID);
            long[] parents = record(source, block, ParticleRecord.PARENT_ID);
            for (int i = 0; i < rows; i++) {
                own[i] += own[i] == parents[i] ? 0 : shift;
            }
        }
    }
}
