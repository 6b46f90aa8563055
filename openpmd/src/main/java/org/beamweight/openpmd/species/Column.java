package org.beamweight.openpmd.species;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleBlock;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;
import org.jspecify.annotations.Nullable;

/**
 * One column of a species as it is stored: a dataset, or a constant.
 *
 * @param path relative to the species, such as {@code position/x}
 * @param record the attributes of the record that it belongs to, which are its own if it is the only component
 */
public record Column(
        String path,
        Attributes attributes,
        Attributes record,
        @Nullable Dataset dataset) {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_COMPONENTS = 1000;

    /** Finds the components below a group, and the attributes of the groups between. */
    static void collect(
            Node group,
            String prefix,
            Attributes record,
            Map<String, Column> components,
            Map<String, Attributes> groups) {
        for (String name : group.names()) {
            String path = prefix + name;
            if (path.equals(Records.PATCHES)) {
                continue;
            }
            if (path.split("/").length > MAX_DEPTH || components.size() + groups.size() > MAX_COMPONENTS) {
                throw new BeamweightException("its records form a link cycle, or pass the limits of " + MAX_DEPTH
                        + " levels and " + MAX_COMPONENTS + " components");
            }
            Node node = group.child(name)
                    .orElseThrow(() -> new BeamweightException(path + " is a link that leads nowhere"));
            Attributes attributes = node.attributes();
            Attributes own = prefix.isEmpty() ? attributes : record;
            if (node.isDataset() || attributes.has("value")) {
                components.put(path, new Column(path, attributes, own, node.isDataset() ? node.dataset() : null));
            } else {
                groups.put(path, attributes);
                collect(node, path + "/", own, components, groups);
            }
        }
    }

    public boolean isConstant() {
        return dataset == null;
    }

    public Dataset array() {
        return Objects.requireNonNull(dataset);
    }

    public double unitSI() {
        return attributes.number("unitSI", 1);
    }

    /** The dimension that the component or its record states. */
    public Optional<Dimension> dimension() {
        return record.has(Records.UNKNOWN_UNIT)
                ? Optional.empty()
                : Records.dimension(attributes).or(() -> Records.dimension(record));
    }

    /** The power of the weight that the stored values include; 0 if they are those of one real particle. */
    public double weightPower() {
        return record.number("macroWeighted", 0) == 0 ? 0 : record.number("weightingPower", 0);
    }

    public boolean isNumbers() {
        return dataset == null ? attributes.get("value").orElseThrow().numbers().length > 0 : dataset.isNumbers();
    }

    public void read(long first, int rows, double[] into) {
        if (dataset == null) {
            Arrays.fill(into, 0, rows, attributes.number("value", Double.NaN));
        } else {
            dataset.readDoubles(first, rows, into);
        }
    }

    /** The first stored value that passes a test, or NaN. */
    public double find(long count, DoublePredicate test) {
        long row = findRow(count, test);
        return row < 0 ? Double.NaN : valueAt(row);
    }

    double valueAt(long row) {
        double[] value = new double[1];
        read(row, 1, value);
        return value[0];
    }

    /** The first row whose value passes a test, or -1. */
    long findRow(long count, DoublePredicate test) {
        long end = dataset == null ? Math.min(1, count) : count;
        double[] values = new double[(int) Math.min(end, ParticleBlock.DEFAULT_CAPACITY)];
        for (long first = 0; first < end; first += values.length) {
            int rows = (int) Math.min(values.length, end - first);
            read(first, rows, values);
            for (int i = 0; i < rows; i++) {
                if (test.test(values[i])) {
                    return first + i;
                }
            }
        }
        return -1;
    }
}
