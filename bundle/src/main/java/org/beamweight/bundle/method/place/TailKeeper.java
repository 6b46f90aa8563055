package org.beamweight.bundle.method.place;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Quantiles;
import org.beamweight.bundle.math.Vectors;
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
    static final TailKeeper NONE = new TailKeeper(List.of(), false, new double[0][], new double[0]);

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

    /** By view. One whose clones are all in the tail has none. */
    private final @Nullable QuantileMap[] maps;

    /** Parents below {@code low} or above {@code high} are in the tail, and likewise for the far tail. */
    private record Rule(View view, double farLow, double low, double high, double farHigh) {}

    /**
     * Finds the tails of these parents. Until {@link #fit} is called, it only holds those.
     *
     * @param nested whether a parent in the first view's tail counts as in every view's
     */
    TailKeeper(List<View> views, boolean nested, double[][] parents, double[] charges) {
        this.nested = nested;
        maps = new QuantileMap[views.size()];
        int[] rows = Indices.thinned(Indices.all(charges.length), SAMPLE);
        double[][] sample = Indices.gather(parents, rows);
        double tail = Math.min(0.5, Math.max(TAIL_SHARE, (double) TAIL_PARENTS / charges.length));
        for (View view : views) {
            double lower = view.isSigned() ? 0.5 : 0;
            double[] ends = Quantiles.of(
                    view.values(sample),
                    Indices.gather(charges, rows),
                    Indices.all(rows.length),
                    lower * FAR_SHARE,
                    lower * tail,
                    1 - (1 - lower) * tail,
                    1 - (1 - lower) * FAR_SHARE);
            rules.add(
                    view.isSigned()
                            ? new Rule(view, ends[0], ends[1], ends[2], ends[3])
                            : new Rule(view, 0, 0, ends[2], ends[3]));
        }
    }

    /** Fits each view's map in turn, and applies it to the trial. */
    void fit(Trial trial) {
        boolean[] outer = new boolean[trial.charges().length];
        for (int r = 0; r < maps.length; r++) {
            Rule rule = rules.get(r);
            double[] own = rule.view.values(trial.from());
            int[] free =
                    Indices.where(Indices.all(own.length), i -> !outer[i] && own[i] >= rule.low && own[i] <= rule.high);
            if (free.length > 0) {
                maps[r] = new QuantileMap(
                        own, rule.view.values(trial.to()), trial.charges(), free, free.length / trial.siblings());
            }
            mend(r, maps[r], trial.from(), trial.to(), outer);
        }
    }

    /** Which of these parents lie in the far tail of some view. */
    boolean[] farOut(double[][] parents) {
        boolean[] far = new boolean[parents[0].length];
        for (Rule rule : rules) {
            double[] values = rule.view.values(parents);
            for (int i = 0; i < far.length; i++) {
                far[i] |= values[i] < rule.farLow || values[i] > rule.farHigh;
            }
        }
        return far;
    }

    /** Mends the places {@code to} of some clones, whose parents are at {@code from}. */
    void apply(double[][] from, double[][] to) {
        boolean[] outer = new boolean[to[0].length];
        for (int r = 0; r < maps.length; r++) {
            mend(r, maps[r], from, to, outer);
        }
    }

    /** The same for the clones' steps from there. */
    void applyToSteps(double[][] from, double[][] steps) {
        Vectors.addScaled(steps, 1, from);
        apply(from, steps);
        Vectors.addScaled(steps, -1, from);
    }

    /** Mends only the clones in each view's tail, which are few. */
    void holdTails(double[][] from, double[][] to) {
        for (Rule rule : rules) {
            double[] own = rule.view.values(from);
            int[] rows = Indices.where(Indices.all(own.length), i -> own[i] < rule.low || own[i] > rule.high);
            double[][] held = Indices.gather(to, rows);
            rule.view.move(held, rule.view.values(held), Indices.gather(own, rows));
            for (int c = 0; c < to.length; c++) {
                for (int i = 0; i < rows.length; i++) {
                    to[c][rows[i]] = held[c][i];
                }
            }
        }
    }

    private void mend(int number, @Nullable QuantileMap map, double[][] from, double[][] to, boolean[] outer) {
        Rule rule = rules.get(number);
        double[] own = rule.view.values(from);
        double[] present = rule.view.values(to);
        double[] wanted = map == null ? present.clone() : map.apply(present);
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
