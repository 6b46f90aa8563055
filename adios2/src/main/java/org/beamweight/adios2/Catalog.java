package org.beamweight.adios2;

import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Attribute;

/** Gathers the steps of a folder into one tree, and interprets the notes that openPMD-api keeps among the attributes. */
final class Catalog {
    private static final String BOOLEANS = "__is_boolean__/";
    private static final String GROUPS = "__openPMD_groups/";
    private static final String INTERNAL = "__openPMD_internal/";
    private static final String SCHEMA = INTERNAL + "openPMD2_adios2_schema";

    private static final int MAX_DEPTH = 64;

    /** A dump of 100,000 writers, each with 100 blocks of 10 records. Their list takes 5 GB. */
    private static final long MAX_ITEMS = 100_000_000;

    final Entry root = new Entry();

    private int steps;
    private long items;

    int steps() {
        return steps;
    }

    void add(Step step) {
        step.attributes.forEach(this::addAttribute);
        step.arrays.forEach((path, array) -> {
            entry(path).arrays.put(steps, array);
            count(1 + array.blocks.size());
        });
        count(1 + step.attributes.size());
        steps++;
    }

    private void addAttribute(String path, Optional<Attribute> value) {
        int slash = path.lastIndexOf('/');
        String name = path.substring(slash + 1);
        if (path.equals(SCHEMA) && value.filter(Catalog::isZero).isEmpty()) {
            throw BpStore.unsupported("it has the experimental ADIOS2 layout of openPMD-api 0.14 and 0.15");
        } else if (path.startsWith(GROUPS)) {
            entry(path.substring(GROUPS.length())).listed.add(steps);
        } else if (path.startsWith(BOOLEANS)) {
            entry(path.substring(BOOLEANS.length() - 1, slash)).booleans.add(name);
        } else if (!path.startsWith(INTERNAL)) {
            entry(path.substring(0, slash + 1)).set(name, steps, value);
        }
    }

    private static boolean isZero(Attribute value) {
        return value.numbers().length == 1 && value.numbers()[0] == 0;
    }

    private Entry entry(String path) {
        String[] names = path.split("/", MAX_DEPTH + 2);
        if (names.length > MAX_DEPTH + 1) {
            throw new BeamweightException("it passes the limit of " + MAX_DEPTH + " levels of groups");
        }
        Entry entry = root;
        for (String name : names) {
            if (!name.isEmpty()) {
                entry = entry.members.computeIfAbsent(name, absent -> {
                    count(1);
                    return new Entry();
                });
            }
        }
        return entry;
    }

    private void count(int more) {
        items += more;
        if (items > MAX_ITEMS) {
            throw new BeamweightException("it passes the limit of " + MAX_ITEMS + " groups, attributes and blocks");
        }
    }
}
