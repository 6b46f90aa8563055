package org.beamweight.bundle.method.correct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Ellipse;
import org.beamweight.bundle.math.Frame;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.KdTree;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.method.beam.Momenta;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Walls;
import org.beamweight.bundle.method.promise.Averages;
import org.beamweight.bundle.method.promise.Level;
import org.beamweight.bundle.scan.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which the correction can move the particles of one bunch: along the directions of the bunch's own
 * uncoupled frame, so that a step of 1 is one sigma. A particle yields the less, the nearer it is to a wall and the
 * less momentum or weight it has. On a thin shell of momenta, only the energy's own motion changes the energy.
 */
final class Motions {
    /** In sigmas: the distance from a wall at which a particle starts to yield less. Steps are far smaller than this. */
    private static final double WALL_ZONE = 0.25;

    /** In sigmas: a step that some particles can make alone, because it is far less than particles are apart. */
    static final double UNSEEN_STEP = 3e-3;

    /** Across a thin sheet, it is this share of the thickness. If a tenth of the particles make it, that grows by 0.2%. */
    private static final double UNSEEN_SHARE = 0.2;

    /** The same two for a quiet beam, in which any step that neighbours do not share is noise. These add under 1e-4 of real shot noise. */
    private static final double QUIET_STEP = 1e-7;

    private static final double QUIET_SHARE = 3e-4;

    /** A particle is light below this share of the typical weight, sum(w^2) / sum(w). */
    private static final double LIGHT = 0.1;

    /** In sigmas: a thickness that shows no sheet. On a sheet, neighbours have to move alike whatever they weigh. */
    private static final double THICK = 0.015;

    /** The least thickness taken for a sheet, in sigmas. With none, the passes would never end. */
    private static final double THINNEST = 1e-6;

    /** Particles that measure a sheet's thickness, down to 1e-5 sigma on an RF crest. */
    private static final int SAMPLE = 2048;

    /** The fewest points whose rms width is not mostly noise. */
    private static final int PATCH_POINTS = 8;

    private final PhaseSpace space;
    private final Momenta momenta;
    private final Walls walls;
    private final Moments moments;

    /** If these are a spray's motions, the moments of its core. */
    private final @Nullable Moments core;

    private final Frame frame;
    private final Level[] levels;
    private final boolean shell;
    private final boolean quiet;
    private final double thickness;

    /** The columns that yield less in a particle whose momentum is below the {@link #spread}, in kg m/s. */
    private final int[] cooled;

    private final double spread;

    /** The columns that yield less in a particle that is lighter than {@link #lightWeight}. */
    private final int[] byWeight;

    private final double lightWeight;

    /** The coordinates that determine each other. They yield in full, since unequal yielding would part them. */
    private final int[] tied;

    /** For one group of a beam's rows. The levels of its coordinates are those of the averages to meet. */
    Motions(
            PhaseSpace space,
            Averages averages,
            Walls walls,
            Particles beam,
            Group group,
            boolean quiet,
            Workers workers) {
        this.quiet = quiet;
        this.space = space;
        this.walls = walls;
        momenta = new Momenta(space);
        int[] rows = group.rows();
        moments = beam.momentsWithTotal(momenta, rows, workers);
        core = group.isSpray() ? beam.momentsWithTotal(momenta, group.scaleRows(), workers) : null;
        if (core != null) {
            moments.merge(core.withWeight(moments.weight()));
        }
        shell = momenta.formShell(moments);
        int[] order = space.resolved(moments);
        tied = tied(moments, order);
        Level[] byColumn = Arrays.copyOf(averages.levels(), space.dimensions() + 1);
        if (shell) {
            int longitudinal = momenta.longitudinal(moments);
            byColumn[space.dimensions()] = Level.ENERGY;
            Arrays.stream(momenta.components()).forEach(c -> byColumn[c] = Level.TRANSVERSE);
            IntStream others = Arrays.stream(order).filter(c -> c != longitudinal);
            IntStream total = momenta.varyInTotal(moments) ? IntStream.of(space.dimensions()) : IntStream.empty();
            IntStream last = momenta.areDirected(moments) ? total : IntStream.concat(total, IntStream.of(longitudinal));
            order = IntStream.concat(others, last).toArray();
        }
        frame = new Frame(moments, Level.sorted(order, byColumn));
        levels = Arrays.stream(frame.spanning()).mapToObj(c -> byColumn[c]).toArray(Level[]::new);
        double[][] sample = Indices.gather(beam.x(), Indices.thinned(rows, SAMPLE));
        thickness = thickness(sample);
        IntStream total = shell ? IntStream.of(space.dimensions()) : IntStream.empty();
        cooled = IntStream.concat(Arrays.stream(momenta.stored()), total).toArray();
        spread = cooled.length == 0 ? 0 : momenta.spread(sample);
        double[] weights = Indices.gather(beam.weights(), rows);
        lightWeight = LIGHT * Vectors.dot(weights, weights, rows.length) / Vectors.sum(weights, rows.length);
        boolean isSheet = quiet || thickness < THICK;
        byWeight = Indices.where(
                Indices.all(space.dimensions() + (shell ? 1 : 0)), c -> !isSheet || byColumn[c] == Level.TRANSVERSE);
    }

    private static int[] tied(Moments moments, int[] order) {
        int rank = new Frame(moments, order).rank();
        return Indices.where(
                order,
                c -> rank < order.length
                        && new Frame(moments, Indices.where(order, other -> other != c)).rank() == rank);
    }

    /** The longest step in sigmas by which some particles may move while their neighbours stay. */
    double unseenStep(int motion) {
        return switch (levels[motion]) {
            case AXIS -> quiet ? QUIET_STEP : Math.min(UNSEEN_STEP, UNSEEN_SHARE * thickness);
            case ENERGY ->
                quiet ? QUIET_SHARE * Math.min(1, thickness) : Math.min(UNSEEN_STEP, UNSEEN_SHARE * thickness);
            case TRANSVERSE -> UNSEEN_STEP;
        };
    }

    /** The median rms width in sigmas of a few neighbours in the longitudinal plane, where a linac's beam is a sheet. */
    private double thickness(double[][] x) {
        int n = x[0].length;
        int energy = Arrays.asList(levels).indexOf(Level.ENERGY);
        if (energy < 1 || n < PATCH_POINTS) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] u = frame.into(momenta.withTotal(x, n), 0, n);
        KdTree.Search search = new KdTree(new double[][] {u[0], u[energy]}).search(PATCH_POINTS);
        double[] widths = Arrays.stream(Indices.thinned(Indices.all(n), n / PATCH_POINTS + 1))
                .mapToDouble(i -> Ellipse.of(u[0], u[energy], search.around(i)).width())
                .sorted()
                .toArray();
        return Math.max(THINNEST, widths[widths.length / 2]);
    }

    int count() {
        return levels.length;
    }

    Level level(int motion) {
        return levels[motion];
    }

    /**
     * The particles as the longitudinal motions see them: with their energy, and the bunch's mean direction. A move in
     * energy that depended on a particle's own angle would blur the slice energy spread.
     */
    double[][] withoutAngles(double[][] x) {
        if (!shell || !momenta.areDirected(moments)) {
            return x;
        }
        double[][] columns = momenta.withTotal(x, x[0].length);
        for (int c : momenta.components()) {
            columns[c] = new double[x[0].length];
            Arrays.fill(columns[c], moments.mean(c));
        }
        momenta.matchTotal(columns);
        return Arrays.copyOf(columns, space.dimensions());
    }

    /** Some particles, ready to be moved. */
    Start from(Particles some) {
        return new Start(some.x(), some.weights());
    }

    /** Where some particles are, and how far each of their columns yields. */
    final class Start {
        private final double[][] columns;
        private final double[][] mobility;
        private final int rows;

        private Start(double[][] x, double[] weights) {
            rows = x[0].length;
            columns = shell ? momenta.withTotal(x, rows) : x;
            mobility = new double[columns.length][];
            Arrays.setAll(mobility, c -> Vectors.ones(rows));
            yieldAtWalls();
            yieldWhenCold();
            yieldWhenLight(weights);
            if (core != null) {
                yieldByDistance(core);
            }
            Arrays.stream(tied).forEach(c -> Arrays.fill(mobility[c], 1));
        }

        /** The coordinates after steps, which are by motion and then row. */
        double[][] moved(double[][] steps) {
            double[][] moved = new double[columns.length][];
            double[] move = new double[rows];
            for (int c = 0; c < columns.length; c++) {
                moved[c] = columns[c].clone();
                if (moments.sigma(c) > 0) {
                    Arrays.fill(move, 0);
                    for (int k = 0; k < steps.length; k++) {
                        Vectors.addScaled(move, frame.loading(c, k), steps[k], rows);
                    }
                    Vectors.multiply(move, mobility[c], move, rows);
                    Vectors.addScaled(moved[c], 1, move, rows);
                }
            }
            if (shell) {
                momenta.matchTotal(moved);
            }
            return Arrays.copyOf(moved, space.dimensions());
        }

        /** A spray's particle yields in proportion to its distance from the core, so that far strays do not throw near ones about. */
        private void yieldByDistance(Moments centre) {
            for (int c = 0; c < columns.length; c++) {
                for (int i = 0; i < rows && moments.sigma(c) > 0; i++) {
                    double share = Math.min(
                            1, (Math.abs(centre.centred(c, columns[c][i])) + centre.sigma(c)) / moments.sigma(c));
                    mobility[c][i] *= share;
                }
            }
        }

        /**
         * The noise in the moments comes from the heavy particles. To stretch a light halo for it would change a steep
         * tail's charge many times as much. The mobility counts twice, in the gradient and in the move.
         */
        private void yieldWhenLight(double[] weights) {
            for (int i = 0; i < rows; i++) {
                if (weights[i] < lightWeight) {
                    double share = Math.sqrt(weights[i] / lightWeight);
                    for (int c : byWeight) {
                        mobility[c][i] *= share;
                    }
                }
            }
        }

        private void yieldAtWalls() {
            for (int c = 0; c < space.dimensions(); c++) {
                double zone = WALL_ZONE * moments.sigma(c);
                for (int i = 0; i < rows; i++) {
                    double distance = walls.distance(c, columns[c][i]);
                    if (distance < zone) {
                        mobility[c][i] = Math.max(0, distance) / zone;
                    }
                }
            }
        }

        /** The momentum of a particle that has less than the spread changes in proportion to itself. */
        private void yieldWhenCold() {
            double[] p = space.kinematics().of(columns, rows).get(Variable.P);
            for (int c : cooled) {
                for (int i = 0; i < rows; i++) {
                    if (p[i] < spread) {
                        mobility[c][i] = Math.min(mobility[c][i], p[i] / spread);
                    }
                }
            }
        }
    }
}
