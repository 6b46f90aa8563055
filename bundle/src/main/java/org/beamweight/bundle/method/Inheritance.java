package org.beamweight.bundle.method;

import java.io.Serializable;
import java.util.Arrays;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;
import org.beamweight.bundle.scan.Survey;

/** Gives each new particle its parent's status and records, and appends the lost particles if they are wanted. */
final class Inheritance {
    private Inheritance() {}

    /** The finished particles, and the source row of each. */
    record Family(ArraySource particles, long[] parents) {}

    static Family complete(Scanner scanner, Survey source, Copies copies, boolean keepLost) {
        BeamDescription beam = scanner.beam();
        int id = beam.indexOfRecord(ParticleRecord.ID);
        long[] parents = copies.sourceRows();
        long[][] records = new long[beam.records().size()][parents.length];
        byte[] status = new byte[parents.length];
        long largestId = 0;
        if (records.length > 0 || source.notEmittedCount() > 0) {
            long[] rows = Arrays.copyOf(copies.parents().row, copies.parents().size);
            int parent = 0;
            for (Inherited part :
                    scanner.run("copying records", new GatherPass(rows, beam.count(), records.length, id))) {
                for (int i = 0; i < part.status.length; i++, parent++) {
                    int from = copies.first()[parent];
                    int to = copies.first()[parent + 1];
                    Arrays.fill(status, from, to, part.status[i]);
                    for (int r = 0; r < records.length; r++) {
                        Arrays.fill(records[r], from, to, part.records[r][i]);
                    }
                }
                largestId = UniqueIds.larger(largestId, part.largestId[0]);
            }
        }
        Family family = new Family(new ArraySource(beam, copies.x(), copies.weights(), records, status), parents);
        if (keepLost && source.lostCount() > 0) {
            family = LostParticles.append(scanner, family);
        }
        return id < 0 ? family : new Family(UniqueIds.assign(family.particles, largestId), family.parents);
    }

    private record Inherited(int firstParent, long[][] records, byte[] status, long[] largestId)
            implements Serializable {}

    private record GatherPass(long[] parents, long sourceRows, int records, int id) implements Pass<Inherited> {
        @Override
        public ParticleBlock.Content content() {
            return ParticleBlock.Content.RECORDS;
        }

        @Override
        public Inherited start(int segment) {
            Segments segments = new Segments(sourceRows);
            int first = firstFrom(segments.start(segment));
            int count = firstFrom(segments.start(segment + 1)) - first;
            return new Inherited(first, new long[records][count], new byte[count], new long[1]);
        }

        @Override
        public void add(Inherited part, long firstRow, int rows, ParticleBlock block) {
            for (int p = firstFrom(firstRow); p < parents.length && parents[p] < firstRow + rows; p++) {
                int i = (int) (parents[p] - firstRow);
                part.status[p - part.firstParent] = block.status()[i];
                for (int r = 0; r < records; r++) {
                    part.records[r][p - part.firstParent] = block.records()[r][i];
                }
            }
            for (int i = 0; id >= 0 && i < rows; i++) {
                part.largestId[0] = UniqueIds.larger(part.largestId[0], block.records()[id][i]);
            }
        }

        private int firstFrom(long row) {
            int found = Arrays.binarySearch(parents, row);
            return found >= 0 ? found : -found - 1;
        }
    }
}
