package org.beamweight.hdf5.h5;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Node;

/** A group or a dataset in an open file. */
final class H5Node implements Node {
    private static final int MAX_LINKS_IN_A_ROW = 16;
    private static final int LARGE_GROUP = 64;

    private final H5File file;
    private final Storage storage;
    private final long address;
    private final String path;
    private final Header header;
    private final SortedMap<String, Link> links;

    H5Node(H5File file, Storage storage, long address, String path) {
        this.file = file;
        this.storage = storage;
        this.address = address;
        this.path = path;
        header = new Header(storage, address);
        SortedMap<String, Link> known = storage.largeGroups.get(address);
        links = known != null ? known : storage.walk(() -> Link.readAll(storage, header));
        if (links.size() >= LARGE_GROUP) {
            storage.largeGroups.put(address, links);
        }
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public Object identity() {
        return List.of(storage.path, address);
    }

    @Override
    public boolean isDataset() {
        return header.has(Header.LAYOUT);
    }

    @Override
    public Attributes attributes() {
        return storage.walk(() -> AttributeReader.read(storage, header));
    }

    @Override
    public Dataset dataset() {
        return new H5Dataset(storage, header, path);
    }

    @Override
    public Set<String> names() {
        return links.keySet();
    }

    @Override
    public boolean isSoftLink(String name) {
        Link link = links.get(name);
        return link != null && !link.isHard() && !link.isExternal();
    }

    @Override
    public boolean isOutOfReach(String name) {
        Link link = links.get(name);
        return link != null && link.isExternal() && !file.followsLinks();
    }

    @Override
    public Optional<Node> child(String name) {
        return child(name, pathOf(name), new int[] {MAX_LINKS_IN_A_ROW}).map(Node.class::cast);
    }

    private Optional<H5Node> child(String name, String asPath, int[] linksLeft) {
        Link link = links.get(name);
        if (link == null) {
            return Optional.empty();
        }
        if (link.isHard()) {
            return Optional.of(new H5Node(file, storage, link.address(), asPath));
        }
        if (linksLeft[0]-- == 0) {
            throw new BeamweightException(asPath + " is a link cycle");
        }
        if (isOutOfReach(name)) {
            throw new BeamweightException(asPath + " is an external link to " + link.file()
                            + "; add --follow-links to read that file too")
                    .about(JobOption.FOLLOW_LINKS);
        }
        Optional<H5Node> node = Optional.of(
                link.isExternal()
                        ? file.rootOf(storage.path.resolveSibling(link.file()))
                        : link.target().startsWith("/") ? file.rootOf(storage.path) : this);
        for (String step : link.target().split("/")) {
            if (!step.isEmpty() && !step.equals(".")) {
                node = node.flatMap(group -> group.child(step, asPath, linksLeft));
            }
        }
        return node.map(found -> new H5Node(file, found.storage, found.address, asPath));
    }
}
