package org.beamweight.openpmd.species;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beamweight.api.Coordinate;
import org.beamweight.openpmd.store.Attributes;

/**
 * Everything that it takes to write a species but its particles. It holds no open file. Immutable.
 *
 * @param ancestors the attributes of each group from the root down to the species, by path
 * @param groups the attributes of the records that have components, by path from the species
 * @param coordinates what the stored values of each coordinate mean
 * @param offsets the offset records that vary, by the path of their coordinate
 */
public record Template(
        String path,
        SortedMap<String, Attributes> ancestors,
        SortedMap<String, Attributes> groups,
        List<Field> fields,
        List<Coordinate> coordinates,
        Map<String, Offset> offsets,
        Weights weights,
        boolean hasPatches) {
    public Optional<Field> field(String fieldPath) {
        return fields.stream().filter(field -> field.path().equals(fieldPath)).findFirst();
    }

    public Field weight() {
        return field(weights.path()).orElseThrow();
    }

    public Attributes attributes() {
        return ancestors.getOrDefault(path, Attributes.NONE);
    }

    public Attributes root() {
        return ancestors.getOrDefault("/", Attributes.NONE);
    }

    /** The path of the group that holds the iteration's time. */
    public Optional<String> iteration() {
        return ancestors.entrySet().stream()
                .filter(group -> group.getValue().has("time"))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The attributes of the record that a field belongs to. */
    public Attributes recordOf(Field field) {
        return groups.getOrDefault(Records.recordOf(field.path()), field.attributes());
    }

    public String pathOf(String component) {
        return (path.equals("/") ? "" : path) + "/" + component;
    }

    /** With this field in place of the one at its path, if there is one. */
    public Template with(Field field) {
        return withFields(Stream.concat(without(field.path()::equals).fields.stream(), Stream.of(field))
                .toList());
    }

    /** Without the fields and the groups at some paths. */
    public Template without(Predicate<String> paths) {
        SortedMap<String, Attributes> keptGroups = new TreeMap<>(groups);
        keptGroups.keySet().removeIf(paths);
        Map<String, Offset> keptOffsets = new HashMap<>(offsets);
        keptOffsets.values().removeIf(offset -> paths.test(offset.path()));
        List<Field> kept =
                fields.stream().filter(field -> !paths.test(field.path())).toList();
        return new Template(path, ancestors, keptGroups, kept, coordinates, keptOffsets, weights, hasPatches);
    }

    public Template withFields(List<Field> changed) {
        return new Template(path, ancestors, groups, changed, coordinates, offsets, weights, hasPatches);
    }

    /** With other attributes on a record that has components. */
    public Template withGroup(String record, UnaryOperator<Attributes> change) {
        return new Template(
                path, ancestors, changed(groups, record, change), fields, coordinates, offsets, weights, hasPatches);
    }

    /** With other attributes on the species or on a group above it. */
    public Template withAncestor(String group, UnaryOperator<Attributes> change) {
        return at(path, changed(ancestors, group, change));
    }

    public Template at(String newPath, SortedMap<String, Attributes> newAncestors) {
        return new Template(newPath, newAncestors, groups, fields, coordinates, offsets, weights, hasPatches);
    }

    /** With another meaning for the coordinate of this name. */
    public Template with(Coordinate coordinate) {
        List<Coordinate> changed = coordinates.stream()
                .map(old -> old.name().equals(coordinate.name()) ? coordinate : old)
                .toList();
        return new Template(path, ancestors, groups, fields, changed, offsets, weights, hasPatches);
    }

    /** With a new field for the weights, in place of the old one. */
    public Template with(Weights changed) {
        List<Field> others = without(weights.path()::equals).fields;
        return new Template(path, ancestors, groups, others, coordinates, offsets, changed, hasPatches)
                .with(Records.weights(changed));
    }

    private static SortedMap<String, Attributes> changed(
            SortedMap<String, Attributes> all, String name, UnaryOperator<Attributes> change) {
        SortedMap<String, Attributes> copy = new TreeMap<>(all);
        copy.put(name, change.apply(all.getOrDefault(name, Attributes.NONE)));
        return copy;
    }
}
