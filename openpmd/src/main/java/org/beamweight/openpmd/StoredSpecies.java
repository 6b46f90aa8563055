package org.beamweight.openpmd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Node;

/** A species group as the file has it: its components, their common length, and the groups around it. */
final class StoredSpecies {
    private static final long MAX_ROWS = 10_000_000_000_000L;

    /** More rows than these that no data in the file stands behind are taken as damage. */
    private static final long MAX_UNBACKED_ROWS = 1 << 24;

    final String path;
    final SortedMap<String, Attributes> ancestors = new TreeMap<>();
    final SortedMap<String, Column> components = new TreeMap<>();
    final SortedMap<String, Attributes> groups = new TreeMap<>();
    final boolean hasPatches;
    final Dialect dialect;
    final long count;

    StoredSpecies(List<Node> trail) {
        Node node = trail.get(trail.size() - 1);
        path = node.path();
        trail.forEach(group -> ancestors.put(group.path(), group.attributes()));
        Column.collect(node, "", Attributes.NONE, components, groups);
        hasPatches = node.names().contains(Patches.GROUP);
        dialect = Dialect.of(components.keySet(), attributes(), ancestors.getOrDefault("/", Attributes.NONE));
        count = count();
    }

    Attributes attributes() {
        return ancestors.getOrDefault(path, Attributes.NONE);
    }

    Optional<Column> component(String name) {
        return Optional.ofNullable(components.get(name));
    }

    Optional<Column> weight() {
        return component("weighting").or(() -> component("weight"));
    }

    /** Positions, then momenta, then time. */
    List<Column> coordinates() {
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
    List<Column> essentials() {
        List<Column> essentials = new ArrayList<>(coordinates());
        coordinates()
                .forEach(coordinate ->
                        component(Template.offsetOf(coordinate.path())).ifPresent(essentials::add));
        weight().ifPresent(essentials::add);
        component(Template.STATUS).ifPresent(essentials::add);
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
