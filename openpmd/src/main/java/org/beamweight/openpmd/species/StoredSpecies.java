package org.beamweight.openpmd.species;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Node;
import org.jspecify.annotations.Nullable;

/** A species group as the file has it: its components, their common length, and the groups around it. */
public final class StoredSpecies {
    private static final long MAX_ROWS = 10_000_000_000_000L;

    /** More rows than these that no data in the file stands behind are taken as damage. */
    private static final long MAX_UNBACKED_ROWS = 1 << 24;

    /** A quotient of two single-precision numbers is good to this. */
    private static final double SAME = 1e-5;

    public final String path;
    public final SortedMap<String, Attributes> ancestors = new TreeMap<>();
    public final SortedMap<String, Column> components = new TreeMap<>();
    public final SortedMap<String, Attributes> groups = new TreeMap<>();
    public final boolean hasPatches;
    public final long count;

    private final List<Node> trail;

    public StoredSpecies(List<Node> trail) {
        this.trail = List.copyOf(trail);
        Node node = trail.get(trail.size() - 1);
        path = node.path();
        trail.forEach(group -> ancestors.put(group.path(), group.attributes()));
        Column.collect(node, "", Attributes.NONE, components, groups);
        hasPatches = node.names().contains(Records.PATCHES);
        count = count();
    }

    /** The name and the iteration that a group's path gives. */
    public static BeamDescription.Builder place(String path, String speciesType) {
        String last = path.substring(path.lastIndexOf('/') + 1);
        boolean anonymous = last.isEmpty() || last.equals("particles") || isIteration(last);
        BeamDescription.Builder beam = BeamDescription.named(
                        !anonymous ? last : speciesType.isEmpty() ? "beam" : speciesType)
                .path(path);
        Stream.of(path.split("/"))
                .filter(StoredSpecies::isIteration)
                .findFirst()
                .ifPresent(step -> beam.iteration(Long.parseLong(step)));
        return beam;
    }

    private static boolean isIteration(String step) {
        return !step.isEmpty() && step.length() <= 18 && step.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    public Attributes root() {
        return ancestors.getOrDefault("/", Attributes.NONE);
    }

    public Attributes attributes() {
        return ancestors.getOrDefault(path, Attributes.NONE);
    }

    /** The most axes that a Cartesian mesh of the species' iteration has. */
    public OptionalInt cartesianAxes() {
        String name = root().text("meshesPath").replace("/", "");
        return trail.stream()
                .filter(group -> group.names().contains(name))
                .flatMap(group -> group.child(name).stream())
                .flatMap(meshes -> meshes.names().stream().flatMap(mesh -> meshes.child(mesh).stream()))
                .map(Node::attributes)
                .filter(mesh -> mesh.text("geometry").equals("cartesian"))
                .flatMap(mesh -> mesh.get("gridSpacing").stream())
                .mapToInt(spacing -> spacing.numbers().length)
                .max();
    }

    public Optional<Column> component(String name) {
        return Optional.ofNullable(components.get(name));
    }

    public Optional<Column> weight() {
        return component("weighting").or(() -> component("weight"));
    }

    /** A component that holds one number for each particle. */
    public Optional<Column> numbers(String name) {
        return component(name)
                .filter(c -> c.isNumbers() && (c.isConstant() || c.array().length() == count));
    }

    /** The stored value in the first row that is not lost; failing that the first finite one, or NaN. */
    public double firstLive(Column column) {
        long row = column.isConstant()
                ? 0
                : component(Records.STATUS)
                        .map(status -> status.findRow(count, StoredSpecies::isLive))
                        .orElse(-1L);
        double value = row < 0 ? Double.NaN : column.valueAt(row);
        return Double.isFinite(value) ? value : column.find(count, Double::isFinite);
    }

    /** The stored value over a power of another column's SI size, if all live rows agree in it; else NaN. */
    public double common(Column column, @Nullable Column divisor, double power) {
        Column per = power == 0 ? null : divisor;
        if (column.isConstant() && per == null) {
            return column.valueAt(0);
        }
        Column status = components.get(Records.STATUS);
        int capacity = (int) Math.min(count, ParticleBlock.DEFAULT_CAPACITY);
        double[] values = new double[capacity];
        double[] sizes = new double[capacity];
        double[] statuses = new double[capacity];
        double common = Double.NaN;
        for (long first = 0; first < count; first += capacity) {
            int rows = (int) Math.min(capacity, count - first);
            column.read(first, rows, values);
            if (per != null) {
                per.read(first, rows, sizes);
            }
            if (status != null) {
                status.read(first, rows, statuses);
            }
            for (int i = 0; i < rows; i++) {
                double value = per == null ? values[i] : values[i] / Math.pow(Math.abs(sizes[i] * per.unitSI()), power);
                if (Double.isFinite(value) && isLive(statuses[i])) {
                    common = Double.isNaN(common) ? value : common;
                    if (Math.abs(value - common) > SAME * Math.abs(common)) {
                        return Double.NaN;
                    }
                }
            }
        }
        return common;
    }

    /** The first row of status 0, if there are rows of status 1 too and the file is not ours; else -1. */
    public long doubtfulWaitingRow() {
        return component(Records.STATUS)
                .filter(status -> !root().text("software").equals("Beamweight"))
                .filter(status -> status.findRow(count, value -> value == 1) >= 0)
                .map(status -> status.findRow(count, value -> value == 0))
                .orElse(-1L);
    }

    private static boolean isLive(double status) {
        return status == 0 || status == 1;
    }

    /** Positions, then momenta, then time. */
    public List<Column> coordinates() {
        return components.values().stream()
                .filter(c -> c.path().startsWith("position/")
                        || c.path().startsWith("momentum/")
                        || c.path().equals("time"))
                .sorted(Comparator.comparingInt(
                                (Column c) -> "pmt".indexOf(c.path().charAt(0)))
                        .thenComparing(c -> c.path().endsWith("/t")))
                .toList();
    }

    /** The components without which the beam cannot be read. */
    private List<Column> essentials() {
        List<Column> essentials = new ArrayList<>(coordinates());
        coordinates()
                .forEach(coordinate ->
                        component(Records.offsetOf(coordinate.path())).ifPresent(essentials::add));
        weight().ifPresent(essentials::add);
        component(Records.STATUS).ifPresent(essentials::add);
        return essentials;
    }

    /** The arrays decide, because the shape of a constant is often wrong. */
    private long count() {
        List<Column> arrays = essentials().stream()
                .filter(component -> !component.isConstant())
                .toList();
        if (arrays.isEmpty()) {
            arrays = components.values().stream()
                    .filter(c -> !c.isConstant() && !c.array().isScalar())
                    .limit(1)
                    .toList();
        }
        long rows = arrays.isEmpty()
                ? (long) coordinates().stream()
                        .mapToDouble(c -> c.attributes().number("shape", 0))
                        .max()
                        .orElse(0)
                : arrays.get(0).array().length();
        for (Column component : essentials()) {
            if (!component.isConstant() && component.array().length() != rows) {
                throw new BeamweightException(
                        component.path() + " has " + component.array().length() + " rows, but "
                                + arrays.get(0).path() + " has " + rows);
            }
            if (rows != 0 && !component.isNumbers()) {
                throw new BeamweightException(component.path() + " does not hold one number for each particle");
            }
        }
        if (rows < 0 || rows > MAX_UNBACKED_ROWS) {
            requireBacked(rows, arrays);
        }
        return rows;
    }

    private static void requireBacked(long rows, List<Column> arrays) {
        long stored = rows < 0 || rows > MAX_ROWS
                ? 0
                : arrays.stream().mapToLong(c -> c.array().storedRows()).max().orElse(0);
        if (rows < 0 || rows - stored > Math.max(MAX_UNBACKED_ROWS, stored)) {
            throw new BeamweightException("it claims an absurd size: " + Long.toUnsignedString(rows)
                    + " particles, far more than the file holds data for; the limit is 1e13");
        }
    }
}
