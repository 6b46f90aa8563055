package org.beamweight.bundle.cut;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.CutTally;
import org.beamweight.bundle.expression.Column;
import org.beamweight.bundle.expression.Formula;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/**
 * One cut, applied. It holds for lost rows too, so a row that is cut is gone whatever its status.
 *
 * @param removedWeight of the live rows, in the beam's weight unit
 */
public record Cut(
        String text, ParticleSource beam, long removedCount, long keptCount, double removedWeight, double keptWeight) {
    /** Shorter stretches waste less of each read. Below this, the calls cost more than that saves. */
    private static final int SHORTEST_STRETCH = 2048;

    /** Up to this many rows, a bit marks each, in at most 32 MB. Beyond, the cut is evaluated again as it is read. */
    private static final long MAX_MARKED_ROWS = 1 << 28;
    /** A bunch up to this size is kept in memory, so that the plasma around it is not read again. */
    private static final long MAX_COPY_BYTES = 1 << 25;

    /**
     * Finds the rows that a cut keeps.
     *
     * @throws EmptyBeamException if it keeps no live one
     */
    public static Cut apply(Formula formula, ParticleSource source, Scanners scanners) {
        Scanner scanner = scanners.of(source);
        Supplier<Survey> survey = once(() -> Survey.of(scanner));
        Column holds = formula.bind(scanner, survey);
        long rows = source.description().count();
        // The list of stretches stays under half a million entries.
        int stretchRows = (int) Math.min(1 << 22, Math.max(SHORTEST_STRETCH, rows >> 19));
        Tally total = new Tally();
        scanner.run("cutting", new TallyPass(holds, stretchRows, rows <= MAX_MARKED_ROWS), total::merge);
        if (total.keptCount == 0) {
            survey.get();
            throw new EmptyBeamException(
                    "the cut '" + formula.text() + "' leaves no particle: " + formula.ranges(scanner, survey));
        }
        ParticleSource view = new CutBeam(source, holds, total.stretches);
        BeamDescription kept = view.description();
        long bytes = kept.count()
                * Double.BYTES
                * (1 + kept.coordinates().size() + kept.records().size());
        return new Cut(
                formula.text(),
                kept.count() == rows
                        ? source
                        : bytes <= MAX_COPY_BYTES ? Gathering.of(scanner, holds, kept, total.stretches) : view,
                total.removedCount,
                total.keptCount,
                total.removedWeight,
                total.keptWeight);
    }

    /** The same with its weights in another unit. */
    public Cut weighted(double factor) {
        return new Cut(text, beam, removedCount, keptCount, removedWeight * factor, keptWeight * factor);
    }

    /** The counts and weights of this cut and of the same cut on another beam, together. */
    public Cut plus(Cut other) {
        return new Cut(
                text,
                beam,
                removedCount + other.removedCount,
                keptCount + other.keptCount,
                removedWeight + other.removedWeight,
                keptWeight + other.keptWeight);
    }

    /** The tally for the user. {@code finished} is the beam once its charge is settled. */
    public CutTally tally(BeamDescription finished) {
        return new CutTally(
                text,
                removedCount,
                keptCount,
                removedWeight / (removedWeight + keptWeight),
                finished.coulombsPerWeight().stream()
                        .map(coulombs -> coulombs * removedWeight)
                        .findFirst());
    }

    private static <T> Supplier<T> once(Supplier<T> costly) {
        List<T> made = new ArrayList<>();
        return () -> {
            if (made.isEmpty()) {
                made.add(costly.get());
            }
            return made.get(0);
        };
    }

    private static final class Tally implements Serializable {
        private static final long serialVersionUID = 1L;

        final ArrayList<Stretch> stretches = new ArrayList<>();
        long removedCount;
        long keptCount;
        double removedWeight;
        double keptWeight;

        void merge(Tally later) {
            stretches.addAll(later.stretches);
            removedCount += later.removedCount;
            keptCount += later.keptCount;
            removedWeight += later.removedWeight;
            keptWeight += later.keptWeight;
        }
    }

    private record TallyPass(Column cut, int stretchRows, boolean marking) implements Pass<Tally> {
        @Override
        public ParticleBlock.Content content() {
            return cut.content(ParticleBlock.Content.WEIGHTS);
        }

        @Override
        public Tally start(int segment) {
            return new Tally();
        }

        @Override
        public void add(Tally tally, long firstRow, int rows, ParticleBlock block) {
            double[] holds = cut.values(block, rows);
            for (int from = 0; from < rows; from += stretchRows) {
                int to = Math.min(rows, from + stretchRows);
                int kept = count(tally, holds, block, from, to);
                if (kept > 0) {
                    BitSet marks = marking && kept < to - from ? Stretch.marks(holds, from, to) : null;
                    Stretch stretch = new Stretch(firstRow + from, to - from, kept, marks);
                    if (marking) {
                        tally.stretches.add(stretch);
                    } else {
                        extend(tally.stretches, stretch);
                    }
                }
            }
        }

        private static int count(Tally tally, double[] holds, ParticleBlock block, int from, int to) {
            int kept = 0;
            int live = 0;
            int liveKept = 0;
            double keptWeight = 0;
            double removedWeight = 0;
            for (int i = from; i < to; i++) {
                int stays = (int) holds[i];
                kept += stays;
                if (block.isLive(i)) {
                    live++;
                    liveKept += stays;
                    keptWeight += stays == 1 ? block.weights()[i] : 0;
                    removedWeight += stays == 1 ? 0 : block.weights()[i];
                }
            }
            tally.keptCount += liveKept;
            tally.removedCount += live - liveKept;
            tally.keptWeight += keptWeight;
            tally.removedWeight += removedWeight;
            return kept;
        }

        /** In a very large source, a stretch spans several blocks. */
        private void extend(List<Stretch> stretches, Stretch next) {
            Stretch last = stretches.isEmpty() ? next : stretches.get(stretches.size() - 1);
            long rows = next.endRow() - last.firstRow();
            if (last != next && rows <= stretchRows) {
                stretches.set(
                        stretches.size() - 1,
                        new Stretch(last.firstRow(), (int) rows, last.kept() + next.kept(), null));
            } else {
                stretches.add(next);
            }
        }
    }
}
