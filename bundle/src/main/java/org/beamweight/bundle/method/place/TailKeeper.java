package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Gives jittered clones their parents' distribution back, in one {@link View} after another. A jitter alone wears a
 * tail away, since all the neighbours lie further in, and lets heavy clones wander out among light ones.
 *
 * <p>A clone whose parent is in a view's tail keeps the parent's own value, so the tail's charge is exact however far
 * out it lies. The other clones stay out of the tail, and a {@link QuantileMap} restores their distribution. The maps
 * are fitted once, so a clone's place depends on no other clone, and a split can be replayed.
 */
final class TailKeeper {
    /** Keeps no view. */
    static final TailKeeper NONE = new TailKeeper();

    /** The share of the charge that is a view's tail. A larger one would leave the clones closer to their parents. */
    private static final double TAIL_SHARE = 0.03;

    /** The fewest parents in a tail. In a source of a few dozen, they are the whole outline. */
    private static final int TAIL_PARENTS = 12;

    /** The share of the charge that is a view's far tail. */
    private static final double FAR_SHARE = 0.004;

    /** Parents that place a tail's start, which need not be exact. */
    private static final int SAMPLE = 16_384;

    private final List<Rule> rules = new ArrayList<>();
    private final boolean nested;

    /** Parents below {@code low} or above {@code high} are in the tail. There is no map if all of them are. */
    private record Rule(
            View view, double low, double high, @Nullable QuantileMap map) {}

    /** Marks the rows of {@code parents} that lie in the far tail of some view. */
    static boolean[] farOut(List<View> views, double[][] parents, double[] charges) {
        boolean[] far = new boolean[charges.length];
        for (View view : views) {
            double[] values = view.values(parents);
            double[] ends = ends(view, values, charges, FAR_SHARE);
            for (int i = 0; i < far.length; i++) {
                far[i] |= values[i] < ends[0] || values[i] > ends[1];
            }
        }
        return far;
    }

    private TailKeeper() {
        nested = false;
    }

    /**
     * Fits the views in order, and applies each to the trial.
     *
     * @param nested whether a parent in the first view's tail counts as in every view's
     */
    TailKeeper(List<View> views, boolean nested, double[][] parents, double[] charges, Trial trial) {
        this.nested = nested;
        double tail = Math.min(0.5, Math.max(TAIL_SHARE, (double) TAIL_PARENTS / charges.length));
        boolean[] outer = new boolean[trial.charges().length];
        for (View view : views) {
            double[] ends = ends(view, view.values(parents), charges, tail);
            Rule unmapped = new Rule(view, ends[0], ends[1], null);
            double[] own = view.values(trial.from());
            int[] free = Indices.where(
                    Indices.all(own.length), i -> !outer[i] && own[i] >= unmapped.low && own[i] <= unmapped.high);
            rules.add(
                    free.length == 0
                            ? unmapped
                            : new Rule(
                                    view,
                                    unmapped.low,
                                    unmapped.high,
                                    new QuantileMap(
                                            own,
                                            view.values(trial.to()),
                                            trial.charges(),
                                            free,
                                            free.length / trial.siblings())));
            apply(rules.size() - 1, trial.from(), trial.to(), outer);
        }
    }

    /** Mends the places {@code to} of some clones, whose parents are at {@code from}. */
    void apply(double[][] from, double[][] to) {
        boolean[] outer = new boolean[to[0].length];
        for (int r = 0; r < rules.size(); r++) {
            apply(r, from, to, outer);
        }
    }

    /** The same for clones in a tail alone. A shortened step needs no map. */
    void holdTails(double[][] from, double[][] to) {
        for (Rule rule : rules) {
            double[] own = rule.view.values(from);
            double[] present = rule.view.values(to);
            Arrays.setAll(own, i -> own[i] < rule.low || own[i] > rule.high ? own[i] : present[i]);
            rule.view.move(to, present, own);
        }
    }

    /** The values between which all but a share of the charge lies. */
    private static double[] ends(View view, double[] values, double[] charges, double share) {
        double below = view.isSigned() ? share / 2 : 0;
        double[] ends = Quantiles.of(
                values, charges, Indices.thinned(Indices.all(charges.length), SAMPLE), below, 1 - share + below);
        return view.isSigned() ? ends : new double[] {0, ends[1]};
    }

    private void apply(int number, double[][] from, double[][] to, boolean[] outer) {
        Rule rule = rules.get(number);
        double[] own = rule.view.values(from);
        double[] present = rule.view.values(to);
        double[] wanted = rule.map == null ? own : rule.map.apply(present);
        boolean marks = nested && number == 0;
        for (int i = 0; i < own.length; i++) {
            if (outer[i] || own[i] < rule.low || own[i] > rule.high) {
                wanted[i] = own[i];
                outer[i] |= marks;
            }
        }
        rule.view.move(to, present, wanted);
    }
}
