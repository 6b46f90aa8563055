package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.job.JobOptions;

/** The files whose beams are joined to those of the input. Each is opened once, when it is first needed. */
final class AddedFiles implements AutoCloseable {
    private final JobOptions options;
    private final BiFunction<Path, JobOptions, Input> opener;
    private final Map<String, Input> inputs = new LinkedHashMap<>();

    AddedFiles(JobOptions options, BiFunction<Path, JobOptions, Input> opener) {
        this.options = options;
        this.opener = opener;
    }

    List<Path> files() {
        return options.all(JobOption.ADD).stream()
                .flatMap(name -> input(name, false).files().stream())
                .toList();
    }

    /** The beams with particles that go with an iteration of the input, each with its file's name in its path. */
    List<FiledBeam> beamsFor(long iteration) {
        return options.all(JobOption.ADD).stream()
                .flatMap(name -> beamsOf(name, iteration).stream())
                .map(beam -> beam.describedAs(beam.description().toBuilder()
                        .path(beam.file().getFileName() + ": "
                                + beam.description().path())
                        .build()))
                .toList();
    }

    @Override
    public void close() {
        inputs.values().forEach(Input::close);
    }

    private List<FiledBeam> beamsOf(String name, long iteration) {
        List<FiledBeam> all;
        try {
            all = candidates(input(name, false), iteration);
        } catch (CancelledException e) {
            throw e;
        } catch (BeamweightException e) {
            if (options.get(JobOption.FROM).isEmpty()
                    && options.get(JobOption.COLUMNS).isEmpty()) {
                throw e;
            }
            all = candidates(input(name, true), iteration);
        }
        boolean several = all.stream().map(FiledBeam::number).distinct().count() > 1;
        List<FiledBeam> full = all.stream()
                .filter(beam -> beam.description().count() > 0 && (!several || beam.number() == iteration))
                .toList();
        if (full.isEmpty()) {
            throw new BeamweightException(name + " has no particles to add"
                            + (several
                                    ? " in iteration " + iteration + "; convert the one you want to a file of its own"
                                    : ""))
                    .about(JobOption.ADD);
        }
        List<String> species = options.all(JobOption.SPECIES);
        List<FiledBeam> named = full.stream()
                .filter(beam -> Selection.isNamed(beam.description(), species))
                .toList();
        return named.isEmpty() ? full : named;
    }

    private static List<FiledBeam> candidates(Input input, long iteration) {
        Set<Long> numbers = input.numbers();
        if (numbers.size() > 1 && !numbers.contains(iteration)) {
            throw new BeamweightException("the series of " + input.files().get(0) + " has no iteration " + iteration
                            + "; add one of its files")
                    .about(JobOption.ADD);
        }
        return input.beamsOf(numbers.size() > 1 ? iteration : numbers.iterator().next());
    }

    /** The input's format and header reach an added file only if that cannot be read without them. */
    private Input input(String name, boolean likeTheInput) {
        JobOptions own = options;
        for (Option<?> option : JobOption.in(Option.Scope.SOURCE)) {
            own = own.without(option.name());
        }
        JobOptions used =
                likeTheInput ? own : own.without(JobOption.FROM.name()).without(JobOption.COLUMNS.name());
        return inputs.computeIfAbsent(likeTheInput + name, key -> opener.apply(Path.of(name), used));
    }
}
