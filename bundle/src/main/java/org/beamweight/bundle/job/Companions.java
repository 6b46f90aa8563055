package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.cut.Foreign;
import org.beamweight.bundle.edit.Centroid;
import org.beamweight.bundle.edit.Joining;
import org.beamweight.bundle.scan.Scanners;

/** Ties together the beams of one iteration: those that are joined, and those that are recentred by one shift. */
final class Companions {
    private Companions() {}

    static boolean areJoined(JobOptions options) {
        return options.isOn(JobOption.JOIN) || !options.all(JobOption.ADD).isEmpty();
    }

    /** One beam for each iteration and kind of particle, which brings the others of its kind along. */
    static List<FiledBeam> joined(List<FiledBeam> beams, AddedFiles added, JobOptions options, Consumer<String> notes) {
        boolean oneKind = options.get(JobOption.PARTICLE).isPresent();
        List<FiledBeam> joined = new ArrayList<>();
        for (List<FiledBeam> iteration : byIteration(beams)) {
            List<FiledBeam> own = iteration.stream()
                    .filter(beam -> beam.description().count() > 0)
                    .toList();
            List<FiledBeam> left = new ArrayList<>(own);
            left.addAll(added.beamsFor(iteration.get(0).number()));
            List<FiledBeam> kinds = new ArrayList<>();
            while (!left.isEmpty()) {
                FiledBeam first = left.remove(0);
                Predicate<FiledBeam> alike =
                        beam -> oneKind || Joining.sameKind(first.description(), beam.description());
                FiledBeam leader = own.contains(first) ? first : adopted(first, iteration.get(0), kinds);
                kinds.add(leader.joining(left.stream().filter(alike).toList()));
                left.removeIf(alike);
            }
            if (kinds.size() > 1) {
                notes.accept("different particles stay apart, each kind as a beam of its own: "
                        + Joining.kinds(
                                kinds.stream().map(FiledBeam::description).toList()));
            }
            joined.addAll(kinds.isEmpty() ? iteration : kinds);
        }
        return joined;
    }

    /** Refuses beams that were to be joined, and are still several because their particles differ. */
    static void requireOneKind(List<FiledBeam> beams, JobOptions options) {
        for (List<FiledBeam> iteration : byIteration(beams)) {
            if (areJoined(options)
                    && iteration.size() > 1
                    && iteration.get(0).description().count() > 0) {
                throw Joining.mixture(
                        iteration.stream().map(FiledBeam::description).toList());
            }
        }
    }

    /** The beams, of which those that share an iteration know their common centroid. That prepares each once more. */
    static List<FiledBeam> centred(List<FiledBeam> beams, JobOptions options, Function<FiledBeam, Scanners> scanners) {
        List<FiledBeam> centred = new ArrayList<>(beams);
        for (List<FiledBeam> iteration : byIteration(beams)) {
            List<FiledBeam> full = iteration.stream()
                    .filter(beam -> beam.description().count() > 0)
                    .toList();
            if (full.size() < 2 || options.all(JobOption.RECENTRE).isEmpty()) {
                continue;
            }
            List<Centroid> centroids = full.stream()
                    .flatMap(beam -> centroid(beam, options, scanners).stream())
                    .toList();
            if (centroids.size() > 1) {
                Centroid common = Centroid.common(centroids);
                centred.replaceAll(beam -> full.contains(beam) ? beam.centredOn(common) : beam);
            }
        }
        return centred;
    }

    /** Its warnings, and that it is empty, are told when the beam is prepared for good. */
    private static Optional<Centroid> centroid(
            FiledBeam beam, JobOptions options, Function<FiledBeam, Scanners> scanners) {
        try {
            return Optional.of(beam.attempt(
                    () -> new Preparation(options, scanners.apply(beam), note -> {}).ownCentroid(beam.sources())));
        } catch (EmptyBeamException e) {
            return Optional.empty();
        }
    }

    /** A beam of an added file, in the input's iteration and under a name that no other beam there has. */
    private static FiledBeam adopted(FiledBeam added, FiledBeam host, List<FiledBeam> others) {
        BeamDescription beam = added.description();
        Set<String> taken =
                others.stream().map(other -> other.description().name()).collect(Collectors.toSet());
        String name = beam.name();
        for (int number = 2; taken.contains(name); number++) {
            name = beam.name() + "_" + number;
        }
        ParticleSource source = added.source()
                .describedAs(Foreign.of(beam)
                        .name(name)
                        .iteration(host.description().iteration().orElse(0))
                        .build());
        return new FiledBeam(host.file(), host.index(), host.number(), "", source);
    }

    private static Collection<List<FiledBeam>> byIteration(List<FiledBeam> beams) {
        return beams.stream()
                .collect(Collectors.groupingBy(
                        beam -> List.of(
                                beam.file(), beam.description().iteration().orElse(0)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }
}
