package org.beamweight.bundle.method.inherit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.newbeam.NewBeam;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Segments;
import org.beamweight.bundle.scan.Survey;

/** Reads the status and the records that the new particles take from their parents, and any lost particles. */
public final class Inheritance {
    private Inheritance() {}

    /** The result, with the lost particles behind the new ones if they are wanted. It no longer needs the source. */
    public static Offspring complete(Scanner scanner, Chosen chosen, NewBeam places, boolean keepLost) {
        Survey source = chosen.source();
        Copies copies = chosen.copies();
        BeamDescription beam = scanner.beam();
        int id = beam.indexOfRecord(ParticleRecord.ID);
        List<LostParticles.Batch> lost = keepLost && source.lostCount() > 0 ? LostParticles.of(scanner) : List.of();
        Families families = Families.of(copies, lost, beam.records().size());
        long largestId = 0;
        if (!beam.records().isEmpty() || source.notEmittedCount() > 0) {
            long[] rows = Arrays.copyOf(copies.parents().row, copies.parents().size);
            int records = beam.records().size();
            for (Inherited part : scanner.run("copying records", new GatherPass(rows, beam.count(), records, id))) {
                int size = part.status.length;
                System.arraycopy(part.status, 0, families.status(), part.firstParent, size);
                for (int r = 0; r < records; r++) {
                    System.arraycopy(part.records[r], 0, families.records()[r], part.firstParent, size);
                }
                largestId = UniqueIds.larger(largestId, part.largestId[0]);
            }
        }
        UniqueIds ids = id < 0 ? null : new UniqueIds(families.records()[id], families.first(), largestId);
        return new Offspring(
                beam,
                families,
                places,
                LostParticles.coordinates(lost, beam.coordinates().size()),
                ids);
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
