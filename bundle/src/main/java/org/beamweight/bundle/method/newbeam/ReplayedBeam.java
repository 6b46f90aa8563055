package org.beamweight.bundle.method.newbeam;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.scan.InOrder;
import org.beamweight.bundle.scan.Workers;
import org.jspecify.annotations.Nullable;

/**
 * New particles that are made afresh from their parents, piece by piece, with the same result each time.
 *
 * <p>They cannot be corrected one by one. The correction moves the {@link #parents} instead, whose clones go with them,
 * and then the {@link #reserve}: evenly spaced rows that are kept in memory.
 */
public final class ReplayedBeam implements NewBeam {
    /** The largest result that is always held in memory, where it takes about 150 MB. */
    private static final int ALWAYS_HELD = 2_000_000;

    /** The fewest copies of each parent. With fewer, the parents would take more room than the result. */
    private static final int LEAST_SPLIT = 4;

    /** Rows in the reserve, which take 15 MB. Each tenfold of the rows that one stands for costs about one more pass. */
    private static final int RESERVE = 1 << 18;

    /** Memory of one parent's neighbour list, in doubles. */
    private static final int NEIGHBOUR_COLUMNS = 13;

    /** Pieces in one task. It then takes a tenth of a second, beside which merging its sums costs nothing. */
    private static final int PIECES_PER_TASK = 64;

    private final Copies copies;
    private final List<Placing> placing;
    private final Workers workers;
    private final Particles parents;
    private final Followers followers;
    private final Supplier<Readings> blank;

    /** Row r is in the reserve if it is a multiple of this. It is odd, so that both clones of a pair have their turn. */
    private final int stride;

    private final Particles reserve;

    /** Of the last pass. The reserve is read apart, because it may still move. */
    private @Nullable Readings withoutReserve;

    /** The particles as they were placed, if the heap has room to spare. That saves time, and changes no bit. */
    private @Nullable Particles kept;

    /** Whether {@link #kept} has been given its final places. */
    private boolean settled;

    /** Sums over pieces, which a pass takes on all threads and merges in order. */
    public interface Sums<S> {
        /** Adds some particles, which are copies of these parents. */
        void add(Particles some, int[] parents);

        void merge(S later);
    }

    ReplayedBeam(PhaseSpace space, Chosen chosen, List<Placing> placing, int records, Workers workers) {
        this.placing = placing;
        this.workers = workers;
        copies = chosen.copies();
        Census source = chosen.census();
        blank = () -> new Readings(space, source);
        parents = new Particles(
                Indices.gather(copies.parents().x, Indices.all(copies.parents().size)), copies.familyWeights());
        stride = copies.size() / RESERVE | 1;
        int rows = (copies.size() - 1) / stride + 1;
        reserve = new Particles(Vectors.columns(parents.x().length, rows), new double[rows]);
        if (HeapBudget.hasRoomToSpare(parents.size(), NEIGHBOUR_COLUMNS)) {
            placing.forEach(Placing::expectReplays);
        }
        followers = new Followers(space, chosen, parents, workers);
        if (HeapBudget.hasRoomToSpare(copies.size(), space.dimensions() + records)) {
            kept = Particles.of(copies, this::placed, "spreading clones", workers);
        }
    }

    /** Whether a result is replayed. The counts alone decide this, so that one seed gives one result in any heap. */
    static boolean suits(int count, long liveCount) {
        return count > ALWAYS_HELD && count / LEAST_SPLIT >= liveCount;
    }

    /** The parents, each with the weight of all its copies. After moving them, {@link #measure} again. */
    public Particles parents() {
        return parents;
    }

    /** The rows that can be moved by themselves, as the last {@link #measure} found them. */
    public Particles reserve() {
        return reserve;
    }

    /** The number of rows that each one of the reserve stands for. */
    public int stride() {
        return stride;
    }

    /** The parent of each row of the reserve. */
    public int[] parentsOfReserve() {
        return IntStream.range(0, reserve.size())
                .map(r -> copies.parentOf(r * stride))
                .toArray();
    }

    /** Goes over all particles as their parents now place them, and fills the reserve. */
    public <S extends Sums<S>> S measure(Supplier<S> empty) {
        followers.follow(parents);
        AtomicInteger done = new AtomicInteger();
        S total = empty.get();
        Readings others = blank.get();
        InOrder<Map.Entry<S, Readings>> inOrder = new InOrder<>(part -> {
            total.merge(part.getKey());
            others.merge(part.getValue());
        });
        workers.forRanges(copies.pieces(), PIECES_PER_TASK, (task, from, to) -> {
            S sums = empty.get();
            Readings readings = blank.get();
            for (int number = from; number < to; number++) {
                Copies.Piece piece = placed(number);
                followers.apply(piece);
                Particles particles = new Particles(piece.x(), Indices.gather(copies.weights(), piece.parents()));
                sums.add(particles, piece.parents());
                moveToReserve(piece, particles.weights());
                readings.add(particles);
                workers.report("measuring clones", (double) done.incrementAndGet() / copies.pieces());
            }
            inOrder.offer(task, Map.entry(sums, readings));
        });
        inOrder.finish((copies.pieces() - 1) / PIECES_PER_TASK + 1);
        withoutReserve = others;
        return total;
    }

    @Override
    public Readings readings() {
        if (withoutReserve == null) {
            measure(NoSums::new);
        }
        Readings all = blank.get();
        all.merge(Objects.requireNonNull(withoutReserve));
        return all.add(reserve);
    }

    @Override
    public Optional<Particles> heldIfCheap() {
        Particles all = kept;
        if (all != null && !settled) {
            workers.forRanges(copies.size(), Copies.PIECE_ROWS, (number, from, to) -> {
                double[][] x = piece(number).x();
                IntStream.range(0, x.length).forEach(c -> System.arraycopy(x[c], 0, all.x()[c], from, to - from));
            });
            settled = true;
        }
        return Optional.ofNullable(all);
    }

    @Override
    public Particles held(int records) {
        return heldIfCheap().orElseGet(() -> {
            HeapBudget.checkArrays(copies.size(), parents.x().length + records);
            return Particles.of(copies, this::piece, "spreading clones", workers.afterTheJob());
        });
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
    private Copies.Piece piece(int number) {
        Copies.Piece piece = placed(number);
        if (settled) {
            return piece;
        }
        followers.apply(piece);
        for (int i : reserved(piece)) {
            for (int c = 0; c < piece.x().length; c++) {
                piece.x()[c][i] = reserve.x()[c][(piece.firstRow() + i) / stride];
            }
        }
        return piece;
    }

    /** One piece before the correction. */
    private Copies.Piece placed(int number) {
        Particles all = kept;
        if (all != null) {
            int[] owners = copies.parentsOf(number);
            double[][] x = Vectors.columns(all.x().length, owners.length);
            all.read(number * Copies.PIECE_ROWS, owners.length, x);
            return new Copies.Piece(number, owners, x);
        }
        Copies.Piece piece = copies.piece(number);
        placing.forEach(step -> step.apply(piece));
        return piece;
    }

    /** Copies the piece's reserved rows to the reserve, and leaves them no weight in {@code weights}. */
    private void moveToReserve(Copies.Piece piece, double[] weights) {
        for (int i : reserved(piece)) {
            int r = (piece.firstRow() + i) / stride;
            reserve.weights()[r] = weights[i];
            weights[i] = 0;
            for (int c = 0; c < piece.x().length; c++) {
                reserve.x()[c][r] = piece.x()[c][i];
            }
        }
    }

    /** The rows of a piece that are in the reserve. */
    private int[] reserved(Copies.Piece piece) {
        return IntStream.iterate(Math.floorMod(-piece.firstRow(), stride), i -> i < piece.rows(), i -> i + stride)
                .toArray();
    }

    private record NoSums() implements Sums<NoSums> {
        @Override
        public void add(Particles some, int[] parents) {}

        @Override
        public void merge(NoSums later) {}
    }
}
