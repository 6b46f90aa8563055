package org.beamweight.bundle.select;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.bundle.expression.Column;

/**
 * The rows of a beam for which a cut holds. It remembers only which stretches of the source have any, and how many, and
 * evaluates the cut again as it is read.
 */
final class CutBeam implements ParticleSource {
    private final ParticleSource source;
    private final Column cut;
    private final List<Stretch> stretches;
    private final long[] firstKept;
    private final BeamDescription description;

    /** Consecutive source rows, of which the cut keeps some. */
    record Stretch(long firstRow, int rows, int kept) implements Serializable {}

    CutBeam(ParticleSource source, Column cut, List<Stretch> stretches) {
        this.source = source;
        this.cut = cut;
        this.stretches = stretches;
        firstKept = new long[stretches.size() + 1];
        for (int s = 0; s < stretches.size(); s++) {
            firstKept[s + 1] = firstKept[s] + stretches.get(s).kept;
        }
        description = source.description().toBuilder()
                .count(firstKept[stretches.size()])
                .build();
    }

    @Override
    public BeamDescription description() {
        return description;
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        int found = Arrays.binarySearch(firstKept, firstRow);
        ParticleBlock raw = null;
        for (int s = found >= 0 ? found : -found - 2; rows > 0 && firstKept[s] < firstRow + rows; s++) {
            Stretch stretch = stretches.get(s);
            if (raw == null || raw.capacity() < stretch.rows) {
                raw = new ParticleBlock(source.description(), stretch.rows, cut.content(block.content()));
            }
            source.read(stretch.firstRow, stretch.rows, raw);
            int[] kept = keptRows(cut.values(raw, stretch.rows), stretch.rows);
            if (kept.length != stretch.kept) {
                throw new BeamweightException("the source changed while it was being read");
            }
            int from = (int) Math.max(0, firstRow - firstKept[s]);
            int to = (int) Math.min(kept.length, firstRow + rows - firstKept[s]);
            gather(raw, kept, from, to, block, (int) (firstKept[s] - firstRow));
        }
    }

    static int[] keptRows(double[] holds, int rows) {
        int[] kept = new int[rows];
        int count = 0;
        for (int i = 0; i < rows; i++) {
            kept[count] = i;
            count += (int) holds[i];
        }
        return Arrays.copyOf(kept, count);
    }

    /** Copies row {@code kept[k]} to row {@code shift + k}, for each k from {@code from} up to {@code to}. */
    private static void gather(ParticleBlock source, int[] kept, int from, int to, ParticleBlock target, int shift) {
        for (int k = from; k < to; k++) {
            target.weights()[shift + k] = source.weights()[kept[k]];
            target.status()[shift + k] = source.status()[kept[k]];
        }
        for (int c = 0; target.content().hasCoordinates() && c < target.coordinates().length; c++) {
            double[] in = source.coordinates()[c];
            double[] out = target.coordinates()[c];
            for (int k = from; k < to; k++) {
                out[shift + k] = in[kept[k]];
            }
        }
        for (int r = 0; target.content().hasRecords() && r < target.records().length; r++) {
            long[] in = source.records()[r];
            long[] out = target.records()[r];
            for (int k = from; k < to; k++) {
                out[shift + k] = in[kept[k]];
            }
        }
    }
}
