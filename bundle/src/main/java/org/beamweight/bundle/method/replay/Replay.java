package org.beamweight.bundle.method.replay;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.Places;
import org.beamweight.bundle.method.beam.Tally;
import org.beamweight.bundle.method.finish.Finish;
import org.beamweight.bundle.method.spread.Spread;
import org.beamweight.bundle.scan.InOrder;
import org.beamweight.bundle.scan.Workers;
import org.jspecify.annotations.Nullable;

/**
 * New particles that are made afresh from their parents, piece by piece, with the same result each time.
 *
 * <p>They cannot be corrected one by one. The final correction moves the parents instead, and their clones go with
 * them, which leaves a few percent of the miss each time. The rest is made up by a reserve: evenly spaced rows that are
 * kept in memory.
 */
public final class Replay implements Places {
    /** So many take 15 MB. Each tenfold of the rows that one of them stands for costs about one more pass. */
    private static final int RESERVE = 1 << 18;

    /** Two or three corrections are the rule, and five do for two billion particles. */
    private static final int MAX_CORRECTIONS = 8;

    /** A correction that leaves more than this share of the miss has met the bounds, and the next would too. */
    private static final double PROGRESS = 0.7;

    /** A task then takes a tenth of a second, beside which merging its sums is nothing. */
    private static final int PIECES_PER_TASK = 64;

    private final Copies copies;
    private final Spread spread;
    private final Particles parents;

    /** Row r is in the reserve if it is a multiple of this. It is odd, so that both clones of a pair have their turn. */
    private final int stride;

    private final Particles reserve;

    private Replay(Copies copies, Spread spread) {
        this.copies = copies;
        this.spread = spread;
        int[] all = Indices.all(copies.parents().size);
        parents = new Particles(Indices.gather(copies.parents().x, all), copies.familyWeights());
        stride = copies.size() / RESERVE | 1;
        int rows = (copies.size() - 1) / stride + 1;
        reserve = new Particles(Vectors.columns(parents.x().length, rows), new double[rows]);
    }

    /** The particles, and what has been measured on all of them. */
    public record Made(Replay places, Tally tally) {}

    /**
     * Makes the copies, and corrects them if there is a {@code finish}.
     *
     * @param bunches the parents of each bunch
     * @param blank gives empty tallies
     */
    public static Made make(
            Copies copies,
            Spread spread,
            int[][] bunches,
            @Nullable Finish finish,
            Supplier<Tally> blank,
            Workers workers) {
        Replay replay = new Replay(copies, spread);
        int[] bunchOf = Indices.groupOfEach(bunches, copies.parents().size);
        Supplier<Sums> measure =
                () -> replay.measure(() -> new Sums(blank.get(), bunches.length, finish), bunchOf, workers);
        Sums sums = measure.get();
        if (finish != null) {
            double before = Double.POSITIVE_INFINITY;
            for (int round = 0; round < MAX_CORRECTIONS; round++) {
                double strain = finish.strain(replay.parents, bunches, sums.whole());
                if (round == 0) {
                    finish.applyThrough(replay.parents, bunches, sums.whole(), sums.bunches());
                } else if (strain * replay.stride > 1 && strain < PROGRESS * before) {
                    finish.applyThrough(replay.parents, bunches, sums.whole());
                } else {
                    break;
                }
                // Bunches that were corrected each by itself may have a larger miss together than before.
                before = round == 0 && bunches.length > 1 ? before : strain;
                sums = measure.get();
            }
            finish.applyThrough(replay.reserve, replay.reserveByBunch(bunchOf, bunches.length), sums.whole());
        }
        return new Made(replay, sums.withoutReserve().add(replay.reserve));
    }

    @Override
    public void read(int firstRow, int rows, double[][] into) {
        for (int done = 0; done < rows; ) {
            Copies.Piece piece = piece((firstRow + done) / Copies.PIECE_ROWS);
            int skipped = firstRow + done - piece.firstRow();
            int taken = Math.min(rows - done, piece.rows() - skipped);
            for (int c = 0; c < into.length; c++) {
                System.arraycopy(piece.x()[c], skipped, into[c], done, taken);
            }
            done += taken;
        }
    }

    /** One piece of the finished particles. */
    public Copies.Piece piece(int number) {
        Copies.Piece piece = spreadPiece(number);
        for (int i : reserved(piece)) {
            for (int c = 0; c < piece.x().length; c++) {
                piece.x()[c][i] = reserve.x()[c][(piece.firstRow() + i) / stride];
            }
        }
        return piece;
    }

    private Copies.Piece spreadPiece(int number) {
        Copies.Piece piece = copies.piece(number, parents.x());
        spread.apply(piece);
        return piece;
    }

    /** The rows of a piece that are in the reserve. */
    private int[] reserved(Copies.Piece piece) {
        return IntStream.iterate(Math.floorMod(-piece.firstRow(), stride), i -> i < piece.rows(), i -> i + stride)
                .toArray();
    }

    private int[][] reserveByBunch(int[] bunchOf, int bunches) {
        int[] bunch = new int[reserve.size()];
        Arrays.setAll(bunch, r -> bunchOf[copies.parentOf(r * stride)]);
        return Indices.grouped(bunch, bunch.length, bunches);
    }

    /** Goes over all particles as their parents now place them, and fills the reserve. */
    private Sums measure(Supplier<Sums> blank, int[] bunchOf, Workers workers) {
        AtomicInteger done = new AtomicInteger();
        Sums total = blank.get();
        int tasks = (copies.pieces() - 1) / PIECES_PER_TASK + 1;
        InOrder<Sums> inOrder = new InOrder<>(total::merge);
        workers.forRanges(copies.pieces(), PIECES_PER_TASK, (task, from, to) -> {
            Sums sums = blank.get();
            for (int number = from; number < to; number++) {
                Copies.Piece piece = spreadPiece(number);
                Particles particles = new Particles(piece.x(), Indices.gather(copies.weights(), piece.parents()));
                int[] reserved = reserved(piece);
                for (int i : reserved) {
                    int r = (piece.firstRow() + i) / stride;
                    reserve.weights()[r] = particles.weights()[i];
                    for (int c = 0; c < piece.x().length; c++) {
                        reserve.x()[c][r] = piece.x()[c][i];
                    }
                }
                sums.add(particles, Indices.gather(bunchOf, piece.parents()), reserved);
                workers.report("measuring clones", (double) done.incrementAndGet() / copies.pieces());
            }
            inOrder.offer(task, sums);
        });
        inOrder.finish(tasks);
        total.addReserve(reserve);
        return total;
    }
}
