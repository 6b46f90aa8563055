package org.beamweight.adios2;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/** A path as a run of steps wrote it. */
record BpNode(BlockReader reader, Entry entry, String path, BpNode.Steps steps) implements Node {
    /**
     * A run of steps, with both ends included.
     *
     * @param listed whether a group exists only if openPMD-api's table lists it for one of these steps
     */
    record Steps(int first, int last, boolean listed) {}

    @Override
    public boolean isDataset() {
        return !writes(entry).isEmpty();
    }

    /** A record that was constant in an earlier step still has a constant's attributes. */
    @Override
    public Attributes attributes() {
        Attributes all = entry.attributes(steps.last);
        return isDataset() ? all.without(name -> name.equals("value") || name.equals("shape")) : all;
    }

    @Override
    public Dataset dataset() {
        return new BpDataset(reader, path, List.copyOf(writes(entry)));
    }

    @Override
    public Set<String> names() {
        Set<String> names = new TreeSet<>(entry.members.keySet());
        names.removeIf(name -> child(name).isEmpty());
        return names;
    }

    @Override
    public Optional<Node> child(String name) {
        return Optional.ofNullable(entry.members.get(name))
                .filter(member -> !isDataset() && exists(member))
                .map(member -> new BpNode(reader, member, pathOf(name), steps));
    }

    private boolean exists(Entry member) {
        if (!writes(member).isEmpty()) {
            return true;
        }
        return steps.listed
                ? !member.listed.subSet(steps.first, true, steps.last, true).isEmpty()
                : member.arrays.isEmpty() || member.attributes(steps.last).has("value");
    }

    private Collection<Step.Array> writes(Entry of) {
        return of.arrays.subMap(steps.first, true, steps.last, true).values();
    }
}
