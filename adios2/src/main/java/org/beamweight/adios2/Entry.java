package org.beamweight.adios2;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/** The history of one path through all steps. ADIOS2 has no groups: they are the prefixes of its names. */
final class Entry {
    final SortedMap<String, Entry> members = new TreeMap<>();

    /** What each step wrote, if this is an array. */
    final NavigableMap<Integer, Step.Array> arrays = new TreeMap<>();

    /** The steps in which openPMD-api's table of groups lists this one. */
    final NavigableSet<Integer> listed = new TreeSet<>();

    /** The attributes that are booleans, for which ADIOS2 has no type. */
    final Set<String> booleans = new HashSet<>();

    /** Each attribute's values, by the step that set them. */
    private final Map<String, NavigableMap<Integer, Optional<Attribute>>> attributes = new HashMap<>();

    void set(String name, int step, Optional<Attribute> value) {
        attributes.computeIfAbsent(name, absent -> new TreeMap<>()).put(step, value);
    }

    /** The attributes in force at a step. One is stored only when it changes, and is never deleted. */
    Attributes attributes(int step) {
        Map<String, Attribute> values = new HashMap<>();
        Set<String> unreadable = new TreeSet<>();
        attributes.forEach((name, history) -> {
            var latest = history.floorEntry(step);
            if (latest != null) {
                latest.getValue()
                        .ifPresentOrElse(value -> values.put(name, typed(name, value)), () -> unreadable.add(name));
            }
        });
        return new Attributes(values, unreadable.stream().toList());
    }

    private Attribute typed(String name, Attribute value) {
        return booleans.contains(name)
                        && value.type().isInteger()
                        && value.type().size() == 1
                ? new Attribute(Datatype.BOOLEAN, value.shape(), value.bytes())
                : value;
    }
}
