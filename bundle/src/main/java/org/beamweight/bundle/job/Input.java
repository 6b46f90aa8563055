package org.beamweight.bundle.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.scan.Scanners;
import org.jspecify.annotations.Nullable;

/** The selected beams of a file or a series. */
final class Input implements JobInput {
    /** The number of a file that is in no series. */
    private static final long SINGLE = -1;

    private final Path path;
    private final JobOptions options;
    private final JobListener listener;
    private final Scanners scanners;
    private final FilePool pool;
    private final AddedFiles added;
    private final List<Path> files;
    private final SortedMap<Long, Path> members;
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final Set<String> said = new HashSet<>();
    private final List<String> empty = new ArrayList<>();
    private boolean anyFull;
    private @Nullable List<FiledBeam> listed;
    private final Map<FiledBeam, FiledBeam> centred = new IdentityHashMap<>();

    Input(Path path, Formats formats, JobOptions options, JobListener listener, Execution execution) {
        this.path = path;
        this.options = options;
        this.listener = listener;
        scanners = Scanners.local(execution);
        pool = new FilePool(file -> new OpenFile(file, formats, options, listener::warn, execution));
        added = new AddedFiles(options, (file, own) -> new Input(file, formats, own, listener, execution));
        Series series = new SeriesFinder(file -> isBeamFile(file, formats)).at(path);
        members = series.isPattern() ? series.existing() : new TreeMap<>(Map.of(SINGLE, series.pattern()));
        files = List.copyOf(members.values());
        if (series.isPattern()) {
            members.keySet()
                    .retainAll(
                            new Selection(List.of(), options.texts("iteration")).pick(new TreeSet<>(members.keySet())));
        }
    }

    @Override
    public List<Path> files() {
        return Stream.concat(files.stream(), added.files().stream()).toList();
    }

    @Override
    public List<Path> selectedFiles() {
        return List.copyOf(members.values());
    }

    @Override
    public List<BeamDescription> descriptions() {
        return all().stream().map(FiledBeam::description).toList();
    }

    @Override
    public JobBeam beam(int index) {
        FiledBeam wanted = all().get(index);
        if (!centred.containsKey(wanted)) {
            List<FiledBeam> together = all().stream()
                    .filter(other -> other.number() == wanted.number())
                    .toList();
            Iterator<FiledBeam> found =
                    Companions.centred(together, options, other -> scanners).iterator();
            together.forEach(other -> centred.put(other, found.next()));
        }
        FiledBeam beam = Objects.requireNonNull(centred.get(wanted));
        return beam.attempt(() -> beam.preparation(options, scanners, listener).finish(beam.sources()));
    }

    @Override
    public JobBeam single() {
        List<FiledBeam> full =
                all().stream().filter(beam -> beam.description().count() > 0).toList();
        Companions.requireOneKind(full, options);
        if (full.size() != 1) {
            throw new BeamweightException(path
                    + (full.isEmpty()
                            ? " has no particles"
                            : " holds " + full.size() + " beams; pick one by species and iteration: "
                                    + Selection.list(
                                            full.stream().map(FiledBeam::label).toList())));
        }
        return beam(all().indexOf(full.get(0)));
    }

    @Override
    public <T> List<T> map(Function<JobBeam, T> work) {
        List<T> results = new ArrayList<>();
        int filesLeft = members.size();
        for (long number : members.keySet()) {
            int laterFiles = --filesLeft;
            Plan.opening(listener.progress(), laterFiles);
            List<FiledBeam> beams = Companions.centred(beamsOf(number), options, beam -> scanners);
            results.addAll(mapFull(beams, beam -> {
                Plan.measuring(listener.progress(), options, (laterFiles + 1) * beams.size() - beams.indexOf(beam) - 1);
                return work.apply(beam.preparation(options, scanners, listener).finish(beam.sources()));
            }));
        }
        reportEmpty();
        return results;
    }

    @Override
    public void close() {
        try {
            pool.close();
        } finally {
            added.close();
        }
    }

    boolean isSeries() {
        return !members.containsKey(SINGLE);
    }

    /** The numbers of the selected files, for {@link #beamsOf}. */
    Set<Long> numbers() {
        return members.keySet();
    }

    /** Opens one file, and selects from it. In a series, the iteration is the number in the file's name. */
    List<FiledBeam> beamsOf(long number) {
        Path file = Objects.requireNonNull(members.get(number));
        List<ParticleSource> sources = pool.beams(file, leftOut::add);
        boolean oneIteration = sources.stream()
                        .map(source -> source.description().iteration())
                        .distinct()
                        .count()
                == 1;
        List<FiledBeam> all = new ArrayList<>();
        for (ParticleSource source : sources) {
            BeamDescription beam = source.description();
            all.add(
                    isSeries()
                            ? new FiledBeam(
                                    file,
                                    all.size(),
                                    number,
                                    "",
                                    oneIteration
                                            ? source.describedAs(beam.toBuilder()
                                                    .iteration(number)
                                                    .build())
                                            : source)
                            : new FiledBeam(file, all.size(), beam.iteration().orElse(0), "", source));
        }
        List<FiledBeam> selected = select(file, all);
        Set<Integer> taken = selected.stream().map(FiledBeam::index).collect(Collectors.toSet());
        all.stream()
                .filter(beam -> !taken.contains(beam.index()))
                .forEach(beam -> leftOut.add(beam.description().path()));
        List<FiledBeam> beams =
                Companions.areJoined(options) ? Companions.joined(selected, added, options, this::warnOnce) : selected;
        return beams.stream().map(beam -> labelled(beam, beams.size())).toList();
    }

    /** Works on the beams that have particles, and remembers the others for {@link #reportEmpty}. */
    <T> List<T> mapFull(List<FiledBeam> beams, Function<FiledBeam, T> work) {
        List<T> results = new ArrayList<>();
        for (FiledBeam beam : beams) {
            try {
                if (beam.description().count() == 0) {
                    empty.add(beam.place() + "it has no particles");
                } else {
                    results.add(beam.attempt(() -> work.apply(beam)));
                    anyFull = true;
                }
            } catch (EmptyBeamException e) {
                // What a cut says of a beam is of more use than that another had no rows.
                empty.add(
                        anyFull || options.texts("where").isEmpty() ? empty.size() : 0, String.valueOf(e.getMessage()));
            }
        }
        return results;
    }

    /** Warns of the beams that were skipped, and fails if all were. */
    void reportEmpty() {
        if (!anyFull) {
            throw new EmptyBeamException(empty.isEmpty() ? path + " has no particles" : empty.get(0));
        }
        empty.forEach(message -> listener.warn("skipped " + message));
        empty.clear();
    }

    @Override
    public void reportLeftOut() {
        if (!leftOut.isEmpty()) {
            listener.warn("left out: " + Selection.list(leftOut));
        }
    }

    /** A file may be listed more than once. */
    private void warnOnce(String warning) {
        if (said.add(warning)) {
            listener.warn(warning);
        }
    }

    private List<FiledBeam> all() {
        if (listed == null) {
            listed = members.keySet().stream()
                    .flatMap(number -> beamsOf(number).stream())
                    .toList();
        }
        return listed;
    }

    private List<FiledBeam> select(Path file, List<FiledBeam> all) {
        List<String> species = options.texts("species");
        if (members.size() > 1) {
            // A species may be missing from some files of a series, as before it is injected.
            List<FiledBeam> named = all.stream()
                    .filter(beam -> Selection.isNamed(beam.description(), species))
                    .toList();
            if (named.isEmpty() && !species.isEmpty()) {
                empty.add(file + ": " + Selection.noSuchSpecies(species.get(0), all));
            }
            return named;
        }
        try {
            return new Selection(species, isSeries() ? List.of() : options.texts("iteration")).apply(all);
        } catch (BeamweightException e) {
            throw new BeamweightException(file + ": " + e.getMessage(), e);
        }
    }

    private FiledBeam labelled(FiledBeam beam, int inFile) {
        String inner = beam.description().path();
        String label = members.size() > 1 ? beam.file().getFileName() + ": " + inner : inFile > 1 ? inner : "";
        return beam.labelled(label);
    }

    private static boolean isBeamFile(Path file, Formats formats) {
        if (!Files.isReadable(file) || !Files.isDirectory(file) && !Files.isRegularFile(file)) {
            return false;
        }
        byte[] head = Formats.head(file);
        return Wrapper.around(head).isPresent()
                || formats.certainty(file, head).compareTo(Recognition.Certainty.POSSIBLY) >= 0;
    }
}
