package org.beamweight.bundle.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.bundle.expression.Column;
import org.beamweight.bundle.scan.Pass;

/** The rows of a beam for which a cut holds. It reads only the stretches of the source that have any. */
final class CutBeam implements ParticleSource {
    private final ParticleSource source;
    private final Column cut;
    private final List<Stretch> stretches;
    private final long[] firstKept;
    private final BeamDescription description;

    CutBeam(ParticleSource source, Column cut, List<Stretch> stretches) {
        this.source = source;
        this.cut = cut;
        this.stretches = stretches;
        firstKept = new long[stretches.size() + 1];
        for (int s = 0; s < stretches.size(); s++) {
            firstKept[s + 1] = firstKept[s] + stretches.get(s).kept();
        }
        description = source.description().toBuilder()
                .count(firstKept[stretches.size()])
                .build();
    }

    @Override
    public BeamDescription description() {
        return description;
    }

    /** The first read goes straight into the block, so a cut that keeps most rows copies few. */
    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        long[] wanted = sourceRows(firstRow, rows);
        ParticleBlock spare = null;
        for (int from = 0, to; from < rows; from = to) {
            int capacity = from == 0 ? block.capacity() : spare != null ? spare.capacity() : Pass.BLOCK_ROWS;
            to = endOfRead(wanted, from, capacity);
            int span = (int) (wanted[to - 1] - wanted[from] + 1);
            if (from > 0 && spare == null) {
                int most = (int) Math.min(capacity, wanted[rows - 1] - wanted[from] + 1);
                spare = new ParticleBlock(source.description(), most, block.content());
            }
            ParticleBlock raw = spare == null ? block : spare;
            source.read(wanted[from], span, raw);
            if (raw != block || span > to) {
                gather(raw, offsets(wanted, from, to), block, from);
            }
        }
    }

    /** The source's rows for these rows of the view. */
    private long[] sourceRows(long firstRow, int rows) {
        long[] wanted = new long[rows];
        int found = Arrays.binarySearch(firstKept, firstRow);
        for (int s = found >= 0 ? found : -found - 2; rows > 0 && firstKept[s] < firstRow + rows; s++) {
            Stretch stretch = stretches.get(s);
            list(stretch.firstRow(), marks(stretch).toLongArray(), wanted, (int) (firstKept[s] - firstRow));
        }
        return wanted;
    }

    /** Puts the marked rows into {@code wanted} from {@code start} on, and drops those that fall outside it. */
    private static void list(long firstRow, long[] marks, long[] wanted, int start) {
        int k = start;
        for (int word = 0; word < marks.length; word++) {
            for (long bits = marks[word]; bits != 0 && k < wanted.length; bits &= bits - 1, k++) {
                if (k >= 0) {
                    wanted[k] = firstRow + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                }
            }
        }
    }

    private BitSet marks(Stretch stretch) {
        BitSet marks = stretch.marks();
        if (marks == null && stretch.kept() == stretch.rows()) {
            marks = new BitSet();
            marks.set(0, stretch.rows());
        } else if (marks == null) {
            ParticleBlock raw =
                    new ParticleBlock(source.description(), stretch.rows(), cut.content(ParticleBlock.Content.WEIGHTS));
            source.read(stretch.firstRow(), stretch.rows(), raw);
            marks = Stretch.marks(cut.values(raw, stretch.rows()), 0, stretch.rows());
            if (marks.cardinality() != stretch.kept()) {
                throw new BeamweightException("the source changed while it was being read");
            }
        }
        return marks;
    }

    /** The first of the wanted rows that a read of {@code capacity} rows from {@code wanted[from]} does not reach. */
    private static int endOfRead(long[] wanted, int from, int capacity) {
        int found = Arrays.binarySearch(wanted, from, wanted.length, wanted[from] + capacity);
        return found >= 0 ? found : -found - 1;
    }

    private static int[] offsets(long[] wanted, int from, int to) {
        int[] offsets = new int[to - from];
        for (int k = 0; k < offsets.length; k++) {
            offsets[k] = (int) (wanted[from + k] - wanted[from]);
        }
        return offsets;
    }

    /** Copies row {@code kept[k]} to row {@code start + k}. The two blocks may be one. */
    private static void gather(ParticleBlock source, int[] kept, ParticleBlock target, int start) {
        gather(source.weights(), kept, target.weights(), start);
        for (int k = 0; k < kept.length; k++) {
            target.status()[start + k] = source.status()[kept[k]];
        }
        for (int c = 0; target.content().hasCoordinates() && c < target.coordinates().length; c++) {
            gather(source.coordinates()[c], kept, target.coordinates()[c], start);
        }
        for (int r = 0; target.content().hasRecords() && r < target.records().length; r++) {
            long[] in = source.records()[r];
            long[] out = target.records()[r];
            for (int k = 0; k < kept.length; k++) {
                out[start + k] = in[kept[k]];
            }
        }
    }

    private static void gather(double[] in, int[] kept, double[] out, int start) {
        for (int k = 0; k < kept.length; k++) {
            out[start + k] = in[kept[k]];
        }
    }
}
