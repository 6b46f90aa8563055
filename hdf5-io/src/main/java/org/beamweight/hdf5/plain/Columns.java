package org.beamweight.hdf5.plain;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/** Datasets of one group that each hold one number for each particle. */
public final class Columns {
    private final List<Dataset> datasets;
    private final long count;

    /** @throws BeamweightException if one is missing, or they differ in length */
    public Columns(Node group, List<String> names) {
        datasets = names.stream().map(name -> numbers(group, name)).toList();
        count = datasets.get(0).length();
        for (int c = 0; c < names.size(); c++) {
            if (datasets.get(c).length() != count) {
                throw new BeamweightException(group.pathOf(names.get(c)) + " has "
                        + datasets.get(c).length() + " values, but " + names.get(0) + " has " + count);
            }
        }
    }

    /** The value of a dataset that holds one number, as a scalar or as an array. */
    public static double scalar(Node group, String name) {
        Dataset dataset = numbers(group, name);
        double[] value = {Double.NaN};
        if (dataset.length() == 1) {
            dataset.readDoubles(0, 1, value);
        }
        if (!Double.isFinite(value[0])) {
            throw new BeamweightException(group.pathOf(name) + " is not one finite number");
        }
        return value[0];
    }

    public long count() {
        return count;
    }

    public Dataset get(int column) {
        return datasets.get(column);
    }

    /** Reads some rows of the first columns, one into each array. */
    public void read(long firstRow, int rows, double[][] into) {
        for (int c = 0; c < into.length; c++) {
            datasets.get(c).readDoubles(firstRow, rows, into[c]);
        }
    }

    private static Dataset numbers(Node group, String name) {
        Optional<Node> member = Optional.of(group);
        for (String step : name.split("/")) {
            member = member.flatMap(parent -> parent.child(step));
        }
        Dataset dataset = member.filter(Node::isDataset)
                .map(Node::dataset)
                .filter(Dataset::isNumbers)
                .orElseThrow(
                        () -> new BeamweightException(group.pathOf(name) + " is missing, or holds no plain numbers"));
        if (dataset.length() > 0 && dataset.storedRows() < dataset.length()) {
            throw new BeamweightException(
                    group.pathOf(name) + " was not written to its end; the code may have stopped");
        }
        return dataset;
    }
}
