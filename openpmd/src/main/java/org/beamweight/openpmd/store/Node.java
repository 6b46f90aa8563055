package org.beamweight.openpmd.store;

import java.util.Optional;
import java.util.Set;

/** A group or a dataset in an open store. The default methods suit a store that has no links. */
public interface Node {
    /** The path by which this was reached. The root's is "/". */
    String path();

    boolean isDataset();

    Attributes attributes();

    /** The data of a node that {@link #isDataset()}. */
    Dataset dataset();

    /** The names of a group's members, in order. A dataset has none. */
    Set<String> names();

    /** A member, or nothing if there is none or its link leads nowhere. */
    Optional<Node> child(String name);

    default String pathOf(String child) {
        return path().equals("/") ? "/" + child : path() + "/" + child;
    }

    /** Equal for two nodes that are one object. */
    default Object identity() {
        return path();
    }

    /** Whether a member is a second name for something in this store. */
    default boolean isSoftLink(String name) {
        return false;
    }

    /** Whether a member is in another file, which may not be opened. */
    default boolean isOutOfReach(String name) {
        return false;
    }
}
