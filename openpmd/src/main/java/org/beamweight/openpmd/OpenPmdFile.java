package org.beamweight.openpmd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.ZeroStatus;
import org.beamweight.openpmd.codes.Convention;
import org.beamweight.openpmd.codes.Meaning;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;

/** An open openPMD file of any dialect. */
public final class OpenPmdFile implements ParticleFile {
    private final Store file;
    private final List<ParticleSource> beams = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    private OpenPmdFile(Store file) {
        this.file = file;
    }

    /** Takes over the store, and closes it with the file. */
    public static ParticleFile open(Store file, ReadOptions options) {
        try {
            return file.guard(() -> new OpenPmdFile(file).load(options));
        } catch (RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    @Override
    public List<ParticleSource> beams() {
        return List.copyOf(beams);
    }

    @Override
    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    @Override
    public void close() {
        file.close();
    }

    private OpenPmdFile load(ReadOptions options) {
        Node root = file.root();
        SpeciesFinder finder = new SpeciesFinder(root);
        if (finder.species.isEmpty()) {
            throw new BeamweightException((root.attributes().has("openPMD")
                                    ? "it has no particle species"
                                    : "it is " + file.kind() + " but not an openPMD particle file")
                            + ": no group has a position record"
                            + (finder.metExternalLink ? "; add --follow-links to look behind its external links" : ""))
                    .about(JobOption.FOLLOW_LINKS);
        }
        leftOut.addAll(finder.leftOut);
        for (List<Node> trail : finder.species) {
            try {
                beams.add(file.guard(() -> source(new StoredSpecies(trail), options)));
            } catch (BeamweightException e) {
                beams.add(unreadable(trail.get(trail.size() - 1).path(), e));
            }
        }
        beams.sort(
                Comparator.comparingLong(beam -> beam.description().iteration().orElse(-1)));
        return this;
    }

    private ParticleSource source(StoredSpecies stored, ReadOptions options) {
        Convention convention = Convention.of(stored);
        Meaning meaning = convention.read(stored, options);
        Roles roles = new Roles(stored, convention, meaning);
        SpeciesOrigin origin = roles.origin(file.path());
        leftOut.addAll(roles.leftOut());
        ParticleSource source = new SpeciesSource(
                meaning.beam().toBuilder()
                        .records(roles.records())
                        .origin(origin)
                        .build(),
                origin.template(),
                stored.components);
        long waiting = stored.doubtfulWaitingRow();
        return waiting < 0 ? source : ZeroStatus.resolve(source, waiting, options);
    }

    /** A bad species fails when it is read, so that the others in its file stay usable. */
    private static ParticleSource unreadable(String path, BeamweightException failure) {
        BeamDescription description = StoredSpecies.place(path, "")
                .count(1)
                .coordinates(Quantity.OTHER)
                .origin(() -> "openpmd")
                .build();
        return new ParticleSource() {
            @Override
            public BeamDescription description() {
                return description;
            }

            @Override
            public void read(long firstRow, int rows, ParticleBlock block) {
                throw failure;
            }
        };
    }
}
