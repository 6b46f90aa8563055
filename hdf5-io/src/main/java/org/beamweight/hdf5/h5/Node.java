package org.beamweight.hdf5.h5;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.beamweight.api.BeamweightException;

/** A group or a dataset in an open file. */
public final class Node {
    private static final int MAX_LINKS_IN_A_ROW = 16;

    private final H5File file;
    private final Storage storage;
    private final long address;
    private final String path;
    private final Header header;
    private final SortedMap<String, Link> links;

    Node(H5File file, Storage storage, long address, String path) {
        this.file = file;
        this.storage = storage;
        this.address = address;
        this.path = path;
        header = new Header(storage, address);
        links = storage.walk(() -> Link.readAll(storage, header));
    }

    /** The path by which this was reached. */
    public String path() {
        return path;
    }

    public String pathOf(String child) {
        return path.equals("/") ? "/" + child : path + "/" + child;
    }

    /** Equal for two nodes that are one object. */
    public Object identity() {
        return List.of(storage.path, address);
    }

    public boolean isDataset() {
        return header.has(Header.LAYOUT);
    }

    public Attributes attributes() {
        return storage.walk(() -> AttributeReader.read(storage, header));
    }

    public Dataset dataset() {
        return new Dataset(storage, header, path);
    }

    /** The names of a group's members, in order. */
    public Set<String> names() {
        return links.keySet();
    }

    /** Whether a member is a second name for something in this file. */
    public boolean isSoftLink(String name) {
        Link link = links.get(name);
        return link != null && !link.isHard() && !link.isExternal();
    }

    /** Whether a member is in another file, which may not be opened. */
    public boolean isOutOfReach(String name) {
        Link link = links.get(name);
        return link != null && link.isExternal() && !file.followsLinks();
    }

    /** A member, or nothing if there is none or its link leads nowhere. */
    public Optional<Node> child(String name) {
        return child(name, pathOf(name), new int[] {MAX_LINKS_IN_A_ROW});
    }

    private Optional<Node> child(String name, String asPath, int[] linksLeft) {
        Link link = links.get(name);
        if (link == null) {
            return Optional.empty();
        }
        if (link.isHard()) {
            return Optional.of(new Node(file, storage, link.address(), asPath));
        }
        if (linksLeft[0]-- == 0) {
            throw new BeamweightException(asPath + " is a link cycle");
        }
        if (isOutOfReach(name)) {
            throw new BeamweightException(
                    asPath + " is an external link to " + link.file() + "; add --follow-links to read that file too");
        }
        Optional<Node> node = Optional.of(
                link.isExternal()
                        ? file.rootOf(storage.path.resolveSibling(link.file()))
                        : link.target().startsWith("/") ? file.rootOf(storage.path) : this);
        for (String step : link.target().split("/")) {
            if (!step.isEmpty() && !step.equals(".")) {
                node = node.flatMap(group -> group.child(step, asPath, linksLeft));
            }
        }
        return node.map(found -> new Node(file, found.storage, found.address, asPath));
    }
}
