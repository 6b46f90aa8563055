package org.beamweight.adios2;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/**
 * Gives a series the tree that it would have in HDF5. File-based and group-based iterations have paths of their own,
 * so all steps are merged. Variable-based ones share the path {@code /data}, and are presented as group-based.
 */
final class Iterations {
    private static final String DATA = "data";
    private static final String NUMBER = "snapshot";
    private static final String GROUP_PATH = "/data/%T/";

    private Iterations() {}

    static Node root(Catalog catalog, BlockReader reader, Consumer<String> warnings) {
        Node root = new BpNode(reader, catalog.root, "/", new BpNode.Steps(0, catalog.steps() - 1, false));
        Attributes attributes = root.attributes();
        Entry data = catalog.root.members.get(DATA);
        if (data == null || !attributes.text("iterationEncoding").equals("variableBased")) {
            return root;
        }
        SortedMap<String, Node> iterations = new TreeMap<>();
        runs(data, catalog.steps(), warnings).forEach((number, steps) -> {
            Node iteration = new BpNode(reader, data, "/data/" + number, steps);
            iterations.put(
                    number,
                    new Group(iteration.path(), iteration.attributes().without(NUMBER::equals), members(iteration)));
        });
        SortedMap<String, Node> members = members(root);
        members.put(DATA, new Group("/data", Attributes.NONE, iterations));
        return new Group(
                "/",
                attributes
                        .with("iterationEncoding", "groupBased")
                        .with("iterationFormat", GROUP_PATH)
                        .with("basePath", GROUP_PATH),
                members);
    }

    /** The steps of each iteration. It has several if its writer flushed into new steps. */
    private static Map<String, BpNode.Steps> runs(Entry data, int steps, Consumer<String> warnings) {
        Map<String, BpNode.Steps> runs = new TreeMap<>();
        for (int step = 0; step < steps; step++) {
            double[] stated =
                    data.attributes(step).get(NUMBER).map(Attribute::numbers).orElse(new double[0]);
            String number = Long.toString(stated.length > 0 ? (long) stated[0] : step);
            BpNode.Steps earlier = runs.get(number);
            boolean continued = earlier != null && earlier.last() == step - 1;
            if (earlier != null && !continued) {
                warnings.accept(
                        "iteration " + number + " was written again, as after a restart; the later one is read");
            }
            int first = earlier != null && continued ? earlier.first() : step;
            runs.put(number, new BpNode.Steps(first, step, !data.listed.isEmpty()));
        }
        return runs;
    }

    private static SortedMap<String, Node> members(Node group) {
        SortedMap<String, Node> members = new TreeMap<>();
        group.names().forEach(name -> members.put(name, group.child(name).orElseThrow()));
        return members;
    }

    /** A group that the folder does not have in this form. */
    private record Group(String path, Attributes attributes, SortedMap<String, Node> members) implements Node {
        @Override
        public boolean isDataset() {
            return false;
        }

        @Override
        public Dataset dataset() {
            throw new IllegalStateException(path + " is a group");
        }

        @Override
        public Set<String> names() {
            return members.keySet();
        }

        @Override
        public Optional<Node> child(String name) {
            return Optional.ofNullable(members.get(name));
        }
    }
}
