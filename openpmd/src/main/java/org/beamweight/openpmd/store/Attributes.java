package org.beamweight.openpmd.store;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The attributes of one object, by name. Immutable: {@code with} and {@code without} return changed copies. */
public final class Attributes {
    public static final Attributes NONE = new Attributes(new TreeMap<>(), List.of());

    private final SortedMap<String, Attribute> values;
    private final List<String> unreadable;

    /** {@code unreadable} names those whose values point into their file, and so cannot be copied. */
    public Attributes(Map<String, Attribute> values, List<String> unreadable) {
        this.values = new TreeMap<>(values);
        this.unreadable = List.copyOf(unreadable);
    }

    /** The values, in the order of their names. */
    public Map<String, Attribute> values() {
        return Collections.unmodifiableMap(values);
    }

    public List<String> unreadable() {
        return unreadable;
    }

    public boolean isEmpty() {
        return values.isEmpty() && unreadable.isEmpty();
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public Optional<Attribute> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** The first number of an attribute of any numeric type and shape, or the fallback. */
    public double number(String name, double fallback) {
        double[] numbers = get(name).map(Attribute::numbers).orElse(new double[0]);
        return numbers.length > 0 ? numbers[0] : fallback;
    }

    /** The text of an attribute, or "". */
    public String text(String name) {
        return get(name).flatMap(Attribute::text).orElse("");
    }

    public Attributes with(String name, Attribute value) {
        SortedMap<String, Attribute> changed = new TreeMap<>(values);
        changed.put(name, value);
        return new Attributes(changed, unreadable);
    }

    public Attributes with(String name, String text) {
        return with(name, Attribute.of(text));
    }

    public Attributes with(String name, double value) {
        return with(name, Attribute.of(value));
    }

    /** With the values of others, which replace those of the same names. */
    public Attributes withAll(Attributes others) {
        SortedMap<String, Attribute> changed = new TreeMap<>(values);
        changed.putAll(others.values);
        return new Attributes(changed, unreadable);
    }

    /** Gives an attribute a new value if it is there. */
    public Attributes updated(String name, double value) {
        return get(name).map(old -> with(name, old.withNumber(value))).orElse(this);
    }

    public Attributes without(Predicate<String> names) {
        SortedMap<String, Attribute> changed = new TreeMap<>(values);
        changed.keySet().removeIf(names);
        return new Attributes(changed, unreadable);
    }
}
