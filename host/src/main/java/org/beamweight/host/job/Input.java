package org.beamweight.host.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.host.Services;

/** The selected beams of a file or a series, open for reading. */
public final class Input implements AutoCloseable {
    private final List<ParticleFile> open = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final List<Beam> beams;

    public Input(Services services, Path path, Selection selection, ReadOptions options) {
        Series series = new Series(path);
        Collection<Path> wanted = List.of(path);
        if (series.isPattern()) {
            SortedMap<Long, Path> members = series.existing();
            files.addAll(members.values());
            members.keySet().retainAll(selection.pick(new TreeSet<>(members.keySet())));
            wanted = members.values();
        } else {
            files.add(path);
        }
        try {
            List<Beam> all = new ArrayList<>();
            wanted.forEach(file -> all.addAll(read(new Formats(services), file, options)));
            beams = select(path, all, series.isPattern() ? new Selection(selection.species(), List.of()) : selection);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The selected beams, empty ones included. */
    public List<Beam> beams() {
        return beams;
    }

    /** Every file of the input, selected or not. None may be overwritten. */
    public List<Path> files() {
        return files;
    }

    /** Says what the input holds beside the selected beams. */
    public void noteLeftOut(Consumer<String> notes) {
        if (!leftOut.isEmpty()) {
            notes.accept("left out: " + Selection.list(leftOut));
        }
    }

    /** The one selected beam that has rows. */
    public Beam single() {
        List<Beam> full =
                beams.stream().filter(beam -> beam.description().count() > 0).toList();
        if (full.size() != 1) {
            throw new BeamweightException(files.get(0)
                    + (full.isEmpty()
                            ? " has no particles"
                            : " holds " + full.size() + " beams; pick one by species and iteration: "
                                    + Selection.list(full.stream()
                                            .map(beam -> beam.description().path())
                                            .toList())));
        }
        return full.get(0);
    }

    /** Works on each beam in turn. Empty ones are noted and skipped, unless all are. */
    public <T> List<T> map(Function<Beam, T> work, Consumer<String> notes) {
        List<T> results = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (Beam beam : beams) {
            try {
                if (beam.description().count() == 0) {
                    empty.add(beam.file() + ": " + beam.description().path() + ": it has no particles");
                } else {
                    results.add(work.apply(beam));
                }
            } catch (EmptyBeamException e) {
                empty.add(String.valueOf(e.getMessage()));
            }
        }
        if (results.isEmpty()) {
            throw new EmptyBeamException(empty.isEmpty() ? files.get(0) + " has no particles" : empty.get(0));
        }
        empty.forEach(message -> notes.accept("skipped " + message));
        return results;
    }

    @Override
    public void close() {
        open.forEach(ParticleFile::close);
    }

    private List<Beam> read(Formats formats, Path file, ReadOptions options) {
        ParticleFormat format = formats.recognise(file);
        try {
            ParticleFile opened = format.open(file, options);
            open.add(opened);
            leftOut.addAll(opened.leftOut());
            return opened.beams().stream().map(source -> new Beam(file, source)).toList();
        } catch (BeamweightException e) {
            throw new BeamweightException(file + ": " + e.getMessage(), e);
        }
    }

    private List<Beam> select(Path path, List<Beam> all, Selection selection) {
        try {
            List<Beam> selected = selection.apply(all);
            Set<Beam> taken = Collections.newSetFromMap(new IdentityHashMap<>());
            taken.addAll(selected);
            all.stream()
                    .filter(beam -> !taken.contains(beam))
                    .forEach(beam -> leftOut.add(beam.description().path()));
            return selected;
        } catch (BeamweightException e) {
            throw new BeamweightException(path + ": " + e.getMessage(), e);
        }
    }
}
