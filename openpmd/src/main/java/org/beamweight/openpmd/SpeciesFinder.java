package org.beamweight.openpmd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.beamweight.api.BeamweightException;
import org.beamweight.openpmd.store.Node;

/** Walks a file for species, which are the groups that have a position record, wherever they sit. */
final class SpeciesFinder {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_OBJECTS = 1_000_000;

    /** Each species, as the groups from the root down to it. */
    final List<List<Node>> species = new ArrayList<>();

    /** The paths of whatever holds no species. */
    final List<String> leftOut = new ArrayList<>();

    boolean metExternalLink;

    private final List<Node> trail = new ArrayList<>();
    private final Set<Object> visited = new HashSet<>();

    SpeciesFinder(Node root) {
        visit(root);
    }

    /** Whether the group is a species or leads to one. */
    private boolean visit(Node group) {
        if (trail.size() > MAX_DEPTH || visited.size() > MAX_OBJECTS) {
            throw new BeamweightException(
                    "it passes the limits of " + MAX_DEPTH + " levels of groups and " + MAX_OBJECTS + " groups");
        }
        if (!visited.add(group.identity())) {
            return false;
        }
        trail.add(group);
        boolean found = isSpecies(group);
        if (found) {
            species.add(List.copyOf(trail));
        } else {
            List<String> others = new ArrayList<>();
            for (String name : group.names()) {
                if (visitMember(group, name)) {
                    found = true;
                } else if (!isEmptyGroup(group, name)) {
                    others.add(group.pathOf(name)
                            + (group.isOutOfReach(name) ? " (an external link; --follow-links reads it)" : ""));
                }
            }
            if (found) {
                leftOut.addAll(others);
            }
        }
        trail.remove(trail.size() - 1);
        return found;
    }

    private boolean visitMember(Node group, String name) {
        metExternalLink |= group.isOutOfReach(name);
        Optional<Node> member = group.isOutOfReach(name) ? Optional.empty() : group.child(name);
        if (member.isEmpty() || member.get().isDataset()) {
            return false;
        }
        if (trail.stream()
                .anyMatch(ancestor -> ancestor.identity().equals(member.get().identity()))) {
            throw new BeamweightException(
                    group.pathOf(name) + " is a link cycle: it leads back to a group that holds it");
        }
        // What a soft link names is found under its own path.
        return !group.isSoftLink(name) && visit(member.get());
    }

    private static boolean isEmptyGroup(Node group, String name) {
        return !group.isOutOfReach(name)
                && group.child(name)
                        .filter(node -> !node.isDataset()
                                && node.names().isEmpty()
                                && node.attributes().isEmpty())
                        .isPresent();
    }

    private static boolean isSpecies(Node group) {
        return group.isOutOfReach("position")
                || group.child("position")
                        .filter(position -> !position.names().isEmpty())
                        .isPresent();
    }
}
