package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamweight.api.Quantity;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.PhaseSpace;

/**
 * Finds a bunch's hard edges, as a collimator or a laser spot leaves them: in a coordinate, straight or round in a
 * transverse plane, or round in all dimensions. They are looked for in the stored coordinates, since the slice frame's noise would blur them. Each
 * is a {@link View} that moves a clone as the jitter's steps do, so that no thin correlation is widened.
 */
final class Edges {
    /** Sharpness is the distance between the places beyond which these two shares of the charge lie. */
    private static final double INNER_SHARE = 0.02;

    private static final double OUTER_SHARE = 0.002;

    /** In the view's sigmas. A Gaussian has 0.8, one that is cut at 2.5 sigma 0.46, and a flat top 0.06. */
    private static final double SHARP = 0.5;

    /** A round edge that is this sharp shows its own shape better than the moments do. */
    private static final double HARD = 0.3;

    /** In the view's sigmas rms. Shorter steps cannot soften an edge. */
    static final double SHORTEST_STEP = 0.003;

    /** Steps across the axis have to be this many times the change from a step along it, or the edge is the axis's own. */
    static final double OVER_SLIDE = 4;

    /** Directions tried in a plane. An edge between two of them is blurred by at most 0.05 sigma. */
    private static final int ANGLES = 32;

    /** The fewest parents that show an edge. */
    private static final int MIN_PARENTS = 200;

    /** Parents and trial clones that are looked at. */
    private static final int SAMPLE = 8192;

    /** Bins of the histogram from which sharpness is read, and its reach on each side in sigmas. */
    private static final int BINS = 512;

    private static final double REACH = 4;

    private final PhaseSpace space;
    private final int[] moved;
    private final int[] across;
    private final double[][] points;
    private final double[] charges;
    private final Moments moments;

    /** Of the trial's moves across the axis, and along it. */
    private final Moments steps;

    private final Moments slides;
    private final List<Edge> found = new ArrayList<>();

    private record Edge(View view, double softness) {}

    /**
     * Looks at these parents in the columns {@code moved}, the first of which is the axis and has no edge.
     *
     * @param slid the trial's clones after their steps along the axis alone
     */
    Edges(PhaseSpace space, double[][] parents, double[] allCharges, int[] moved, Trial trial, double[][] slid) {
        this.space = space;
        this.moved = moved;
        across = Arrays.copyOfRange(moved, 1, moved.length);
        int[] rows = Indices.thinned(Indices.all(allCharges.length), SAMPLE);
        points = Indices.gather(parents, rows);
        charges = Indices.gather(allCharges, rows);
        moments = Moments.of(points, charges);
        int[] clones = Indices.thinned(Indices.all(trial.charges().length), SAMPLE);
        steps = ofMoves(slid, trial.to(), clones, trial.charges());
        slides = ofMoves(trial.from(), slid, clones, trial.charges());
    }

    private static Moments ofMoves(double[][] from, double[][] to, int[] rows, double[] charges) {
        double[][] moves = Indices.gather(to, rows);
        for (int c = 0; c < moves.length; c++) {
            Vectors.addScaled(moves[c], -1, Indices.gather(from[c], rows), rows.length);
        }
        return Moments.of(moves, Indices.gather(charges, rows));
    }

    /** What a collimator reads even of a beam without an edge: the action in each plane, and each other coordinate. */
    List<View> apertures() {
        List<View> views = new ArrayList<>();
        boolean[] inPlane = new boolean[points.length];
        for (int[] plane : space.transversePlanes()) {
            if (isAcross(plane)) {
                round(plane, plane).ifPresent(views::add);
                inPlane[plane[0]] = true;
                inPlane[plane[1]] = true;
            }
        }
        Arrays.stream(across)
                .filter(c -> !inPlane[c])
                .mapToObj(c -> straight(c, 1, c, 0))
                .filter(view -> Double.isFinite(softness(view)))
                .forEach(views::add);
        return views;
    }

    /** The hard  Call it once. */
    List<View> hard() {
        if (charges.length < MIN_PARENTS) {
            return List.of();
        }
        List<int[]> planes = new ArrayList<>(space.transversePlanes());
        if (planes.size() == 2) {
            planes.add(new int[] {planes.get(0)[1], planes.get(1)[1]});
        }
        planes.add(new int[] {space.indexOf(Quantity.X), space.indexOf(Quantity.Y)});
        boolean[] inDisc = new boolean[points.length];
        int[] transverse = Indices.where(
                across, c -> space.transversePlanes().stream().anyMatch(plane -> plane[0] == c || plane[1] == c));
        // A waterbag is a ball in four or six dimensions.
        for (int[] ball : List.of(transverse, moved)) {
            if (ball.length > 2) {
                addRound(ball, Indices.where(ball, c -> c != moved[0]), SHARP);
            }
        }
        for (int[] plane : planes) {
            if (isAcross(plane) && searchPlane(plane[0], plane[1])) {
                inDisc[plane[0]] = true;
                inDisc[plane[1]] = true;
            }
        }
        for (int c : Indices.where(across, c -> !inDisc[c])) {
            StraightEdge column = straight(c, 1, c, 0);
            add(column, softness(column), SHARP);
        }
        // Each view disturbs those before it a little, so the sharpest comes last.
        return found.stream()
                .sorted(Comparator.comparingDouble(Edge::softness).reversed())
                .map(Edge::view)
                .toList();
    }

    /** Adds the plane's round edge, or its straight ones that no coordinate has. Returns whether it is round. */
    private boolean searchPlane(int a, int b) {
        Frame plane = new Frame(moments, new int[] {a, b});
        if (plane.rank() < 2) {
            return false;
        }
        List<StraightEdge> lines = IntStream.range(0, ANGLES)
                .mapToObj(n -> straight(plane, Math.PI * n / ANGLES))
                .toList();
        double[] softness = lines.stream().mapToDouble(this::softness).toArray();
        if (addRound(
                plane.spanning(),
                plane.spanning(),
                Math.min(SHARP, Arrays.stream(softness).min().orElseThrow()))) {
            return true;
        }
        double angleOfB = StrictMath.atan2(plane.loading(b, 1), plane.loading(b, 0));
        for (int n = 0; n < ANGLES; n++) {
            boolean sharpest = softness[n] < SHARP;
            for (int beside = -ANGLES / 8; beside <= ANGLES / 8; beside++) {
                sharpest &= beside == 0 || softness[n] < softness[Math.floorMod(n + beside, ANGLES)];
            }
            if (sharpest && n > 0 && Math.abs(angleOfB / Math.PI * ANGLES - n) >= 1) {
                found.add(new Edge(lines.get(n), softness[n]));
            }
        }
        return false;
    }

    /** Adds the amplitude in some columns, of which these are {@code kicked}, if it is less soft than {@code limit}. */
    private boolean addRound(int[] columns, int[] kicked, double limit) {
        return round(columns, kicked)
                .filter(round -> {
                    double softness = softness(round.values(points), false);
                    return add(softness < Math.min(HARD, limit) ? round.enclosing(points) : round, softness, limit);
                })
                .isPresent();
    }

    /** Empty if the steps are too short to matter in some direction. */
    private Optional<RoundEdge> round(int[] columns, int[] kicked) {
        return Optional.of(new RoundEdge(new Frame(moments, columns), new Frame(steps, kicked)))
                .filter(round -> round.frame().rank() == columns.length
                        && round.kicks().rank() == kicked.length
                        && round.isKicked(slides));
    }

    private boolean isAcross(int[] plane) {
        return Indices.where(across, c -> c == plane[0] || c == plane[1]).length == 2;
    }

    private boolean add(View view, double softness, double limit) {
        return softness < limit && found.add(new Edge(view, softness));
    }

    /** The view at an angle in a plane's uncoupled frame. */
    private StraightEdge straight(Frame plane, double angle) {
        int a = plane.spanning()[0];
        int b = plane.spanning()[1];
        double ofB = StrictMath.sin(angle) / plane.loading(b, 1);
        return straight(a, (StrictMath.cos(angle) - ofB * plane.loading(b, 0)) / plane.loading(a, 0), b, ofB);
    }

    /** The view {@code ofA} times column a plus {@code ofB} times column b. */
    private StraightEdge straight(int a, double ofA, int b, double ofB) {
        double[] direction = new double[points.length];
        Arrays.setAll(direction, c -> ofA * steps.covariance(a, c) + ofB * steps.covariance(b, c));
        double variance = ofA * direction[a] + ofB * direction[b];
        Vectors.scale(direction, 1 / variance, direction.length);
        return new StraightEdge(a, ofA, b, ofB, direction, Math.sqrt(variance));
    }

    /** Infinite if the steps are too short to matter. */
    private double softness(StraightEdge view) {
        double[] values = view.values(points);
        double sigma = Moments.of(new double[][] {values}, charges).sigma(0);
        double slide = Math.abs(view.ofA()) * slides.sigma(view.a()) + Math.abs(view.ofB()) * slides.sigma(view.b());
        return view.rmsStep() >= Math.max(SHORTEST_STEP * sigma, OVER_SLIDE * slide)
                ? softness(values, true)
                : Double.POSITIVE_INFINITY;
    }

    /** The distance in sigmas between the two shares, at the upper end or at the sharper of both. */
    private double softness(double[] values, boolean bothEnds) {
        Moments own = Moments.of(new double[][] {values}, charges);
        double mean = own.mean(0);
        double binsPerUnit = BINS / (2 * REACH * own.sigma(0));
        double[] histogram = new double[BINS];
        for (int i = 0; i < values.length; i++) {
            histogram[Math.max(0, Math.min(BINS - 1, (int) ((values[i] - mean) * binsPerUnit + BINS / 2)))] +=
                    charges[i] / own.weight();
        }
        return Math.min(span(histogram, BINS - 1, -1), bothEnds ? span(histogram, 0, 1) : Double.MAX_VALUE);
    }

    private static double span(double[] histogram, int end, int inwards) {
        if (histogram[end] >= OUTER_SHARE) {
            return Double.MAX_VALUE;
        }
        int bins = 0;
        double beyond = 0;
        for (int bin = end; beyond < INNER_SHARE && bin >= 0 && bin < BINS; bin += inwards) {
            bins += beyond >= OUTER_SHARE ? 1 : 0;
            beyond += histogram[bin];
        }
        return bins * 2 * REACH / BINS;
    }
}
