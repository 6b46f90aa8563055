package org.beamweight.hdf5.smilei;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.hdf5.plain.StoredFacts;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.openpmd.store.Node;

/** Reads the file from which species start: positions, momenta and weights, at the root or in a group for each. */
final class InitialSpecies {
    private InitialSpecies() {}

    static void addTo(PlainFile file, ReadOptions options) {
        Node root = file.root();
        List<Node> groups = Stream.concat(
                        Stream.of(root), root.names().stream().flatMap(name -> root.child(name).stream()))
                .filter(group -> group.names().contains("position"))
                .toList();
        if (groups.isEmpty()) {
            throw new BeamweightException("it is none of Smilei's particle files: no group has a position");
        }
        for (Node group : groups) {
            int axes = Math.max(
                    1,
                    Math.min(
                            3,
                            group.child("position")
                                    .map(Node::names)
                                    .orElse(Set.of())
                                    .size()));
            Columns columns = new Columns(
                    group,
                    Stream.of(
                                    SmileiFormat.POSITIONS.stream().limit(axes),
                                    SmileiFormat.MOMENTA.stream().map(Coordinate::name),
                                    Stream.of(SmileiFormat.WEIGHT))
                            .flatMap(names -> names)
                            .toList());
            BeamDescription.Builder beam = BeamDescription.named(
                            group == root ? "beam" : group.path().substring(1))
                    .count(columns.count())
                    .origin(new PlainOrigin(SmileiFormat.NAME, true));
            SmileiFormat.describe(beam, axes, StoredFacts.units(root, options));
            StoredFacts.particle(root, beam, 0);
            file.add(beam, (first, rows, block) -> {
                columns.get(axes + 3).readDoubles(first, rows, block.weights());
                if (block.content().hasCoordinates()) {
                    columns.read(first, rows, block.coordinates());
                }
            });
        }
    }
}
