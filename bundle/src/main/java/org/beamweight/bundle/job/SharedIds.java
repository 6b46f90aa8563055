package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;

/** Keeps ids unique across the species of one iteration. Each was given new ids from just above its own largest. */
final class SharedIds {
    private SharedIds() {}

    /** The reweighted beams, with each one's new ids moved above every id that the others use. */
    static List<ParticleSource> unique(List<ParticleSource> beams) {
        List<ParticleSource> unique = new ArrayList<>(beams);
        Map<OptionalLong, List<Integer>> byIteration = IntStream.range(0, beams.size())
                .filter(b -> beams.get(b).description().indexOfRecord(ParticleRecord.ID) >= 0
                        && beams.get(b).description().indexOfRecord(ParticleRecord.PARENT_ID) >= 0)
                .boxed()
                .collect(Collectors.groupingBy(b -> beams.get(b).description().iteration()));
        for (List<Integer> together : byIteration.values()) {
            if (together.size() < 2) {
                continue;
            }
            List<Ids> ranges = together.stream().map(b -> Ids.of(beams.get(b))).toList();
            long last = ranges.stream()
                    .map(ids -> ids.largestOld)
                    .max(Long::compareUnsigned)
                    .orElseThrow();
            for (int k = 0; k < together.size(); k++) {
                Ids ids = ranges.get(k);
                if (ids.anyNew) {
                    long shift = Long.compareUnsigned(ids.smallestNew, last) > 0 ? 0 : last + 1 - ids.smallestNew;
                    unique.set(together.get(k), new Renumbered(beams.get(together.get(k)), shift));
                    last = ids.largestNew + shift;
                }
            }
        }
        return unique;
    }

    /** An id is new where it differs from the parent's. All are compared as unsigned. */
    private static final class Ids {
        long largestOld;
        long smallestNew = -1;
        long largestNew;
        boolean anyNew;

        static Ids of(ParticleSource beam) {
            Ids ids = new Ids();
            beam.forEachBlock(ParticleBlock.Content.RECORDS, (first, rows, block) -> {
                long[] own = record(beam, block, ParticleRecord.ID);
                long[] parents = record(beam, block, ParticleRecord.PARENT_ID);
                for (int i = 0; i < rows; i++) {
                    ids.add(own[i], parents[i]);
                }
            });
            return ids;
        }

        private void add(long id, long parent) {
            largestOld = Long.compareUnsigned(parent, largestOld) > 0 ? parent : largestOld;
            if (id != parent) {
                anyNew = true;
                smallestNew = Long.compareUnsigned(id, smallestNew) < 0 ? id : smallestNew;
                largestNew = Long.compareUnsigned(id, largestNew) > 0 ? id : largestNew;
            }
        }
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
            long[] own = record(source, block, ParticleRecord.ID);
            long[] parents = record(source, block, ParticleRecord.PARENT_ID);
            for (int i = 0; i < rows && block.content().hasRecords(); i++) {
                own[i] += own[i] == parents[i] ? 0 : shift;
            }
        }
    }
}
