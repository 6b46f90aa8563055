package org.beamweight.bundle.physics;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Tally;
import org.jspecify.annotations.Nullable;

/** All that the figures need of one beam, gathered in one pass. Each axis has one more bin, for what lies off it. */
public final class BeamHistograms implements Tally<BeamHistograms> {
    public static final int WEIGHT_BINS = 48;

    private final Plan plan;
    private final Map<Variable, double[]> profiles = new EnumMap<>(Variable.class);
    private final Map<Plane, double[]> densities = new LinkedHashMap<>();
    private final SliceSums slices;
    private final @Nullable BunchingSum bunching;
    private final double[] weightCounts = new double[WEIGHT_BINS];

    /** Two variables, the first across and the second upwards. */
    public record Plane(Variable across, Variable up) {}

    /**
     * What to gather.
     *
     * @param axes a profile is made along each
     * @param sliced the variable along which slices are made, each of two bins
     * @param logWeights the range of the weights' histogram, as the log10 of a weight
     */
    public record Plan(
            Kinematics kinematics,
            Map<Variable, Axis> axes,
            List<Plane> planes,
            Optional<Variable> sliced,
            Optional<BunchingSum.Band> bunching,
            Range logWeights) {}

    public BeamHistograms(Plan plan) {
        this.plan = plan;
        plan.axes.forEach((variable, axis) -> profiles.put(variable, new double[axis.bins() + 1]));
        for (Plane plane : plan.planes) {
            densities.put(
                    plane,
                    new double[(axis(plane.across).bins() + 1) * (axis(plane.up).bins() + 1)]);
        }
        slices = new SliceSums(plan.sliced.map(along -> axis(along).bins() / 2).orElse(0));
        bunching = plan.bunching.map(BunchingSum::new).orElse(null);
    }

    @Override
    public BeamHistograms empty() {
        return new BeamHistograms(plan);
    }

    @Override
    public void add(long firstRow, int rows, ParticleBlock block) {
        int live = block.compact(rows, false);
        double[] weights = block.weights();
        RelativeValues columns = new RelativeValues(plan.kinematics, block.coordinates(), live);
        Map<Variable, int[]> bins = new EnumMap<>(Variable.class);
        plan.axes.forEach((variable, axis) -> bins.put(variable, axis.index(columns.get(variable), live)));
        profiles.forEach((variable, profile) -> count(profile, get(bins, variable), weights));
        densities.forEach((plane, cells) -> count(
                cells,
                get(bins, plane.across),
                get(bins, plane.up),
                axis(plane.up).bins() + 1,
                weights));
        if (plan.sliced.isPresent()) {
            int[] along = get(bins, plan.sliced.get());
            int[] slice = new int[live];
            Arrays.setAll(slice, i -> along[i] / 2 < slices.size() ? along[i] / 2 : -1);
            slices.add(slice, StateColumns.of(columns.values()), weights);
        }
        if (bunching != null) {
            bunching.add(columns.cartesian(), weights, live);
        }
        countWeights(weights, live);
    }

    @Override
    public void merge(BeamHistograms part) {
        profiles.forEach((variable, profile) -> addTo(profile, get(part.profiles, variable)));
        densities.forEach((plane, cells) -> addTo(cells, get(part.densities, plane)));
        slices.merge(part.slices);
        if (bunching != null) {
            bunching.merge(Objects.requireNonNull(part.bunching));
        }
        addTo(weightCounts, part.weightCounts);
    }

    public Axis axis(Variable variable) {
        return get(plan.axes, variable);
    }

    /** The weight in each bin of a variable's axis. */
    public double[] profile(Variable variable) {
        return Arrays.copyOf(get(profiles, variable), axis(variable).bins());
    }

    /** The weight in each cell of a plane, by the bin across and then the bin upwards. */
    public double[][] density(Plane plane) {
        int height = axis(plane.up).bins();
        double[] all = get(densities, plane);
        double[][] cells = new double[axis(plane.across).bins()][];
        Arrays.setAll(cells, bin -> Arrays.copyOfRange(all, bin * (height + 1), bin * (height + 1) + height));
        return cells;
    }

    public SliceSums slices() {
        return slices;
    }

    public Optional<BunchingSum> bunching() {
        return Optional.ofNullable(bunching);
    }

    /** The number of particles in each bin of {@link Plan#logWeights}. */
    public double[] weightCounts() {
        return weightCounts;
    }

    private static void addTo(double[] sums, double[] more) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }

    private static void count(double[] profile, int[] bins, double[] weights) {
        for (int i = 0; i < bins.length; i++) {
            profile[bins[i]] += weights[i];
        }
    }

    private static void count(double[] cells, int[] across, int[] up, int height, double[] weights) {
        for (int i = 0; i < across.length; i++) {
            cells[across[i] * height + up[i]] += weights[i];
        }
    }

    private void countWeights(double[] weights, int rows) {
        double perLog = WEIGHT_BINS / (plan.logWeights.width() * Math.log(10));
        double start = plan.logWeights.low() * Math.log(10);
        int bin = 0;
        for (int i = 0; i < rows; i++) {
            if (i == 0 || weights[i] != weights[i - 1]) {
                bin = Math.max(0, Math.min(WEIGHT_BINS - 1, (int) ((Math.log(weights[i]) - start) * perLog)));
            }
            weightCounts[bin]++;
        }
    }

    private static <K, V> V get(Map<K, V> map, K key) {
        return Objects.requireNonNull(map.get(key));
    }
}
