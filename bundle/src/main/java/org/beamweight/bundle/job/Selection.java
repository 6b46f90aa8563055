package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;

/** Which beams to take: species by name or path, and iterations by number or {@code last}. An empty list takes all. */
record Selection(List<String> species, List<String> iterations) {
    private static final int MAX_LISTED = 20;

    /** A list for a message, cut short if it is long. */
    static String list(Collection<?> items) {
        String shown = items.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.isEmpty()
                ? "none"
                : items.size() > MAX_LISTED ? shown + " and " + (items.size() - MAX_LISTED) + " more" : shown;
    }

    /** Advice for a message, with the options that take the last of several beams. */
    static String howToPick(List<FiledBeam> beams) {
        FiledBeam last = beams.get(beams.size() - 1);
        String name = last.description().name();
        List<FiledBeam> namesakes =
                beams.stream().filter(beam -> matches(beam.description(), name)).toList();
        boolean twins = namesakes.stream()
                        .filter(beam -> beam.number() == last.number())
                        .count()
                > 1;
        List<String> options = new ArrayList<>();
        if (twins || namesakes.size() < beams.size()) {
            String word = twins ? last.description().path() : name;
            options.add("--species " + (word.matches("[\\w+/=.-]+") ? word : "'" + word.replace("'", "'\\''") + "'"));
        }
        if (beams.stream().anyMatch(beam -> beam.number() != last.number())) {
            options.add("--iteration " + last.number());
        }
        return "pick it with --species and --iteration (for the last, " + String.join(" ", options) + ") from "
                + list(beams.stream().map(FiledBeam::label).toList());
    }

    /** The wanted ones among the iterations that exist. */
    Set<Long> pick(SortedSet<Long> existing) {
        Set<Long> wanted = new TreeSet<>(iterations.isEmpty() ? existing : Set.of());
        for (String iteration : iterations) {
            long number =
                    !iteration.equals("last") ? Long.parseLong(iteration) : existing.isEmpty() ? -1 : existing.last();
            if (number >= 0 && !existing.contains(number)) {
                throw new BeamweightException(
                        "there is no iteration " + iteration + "; the iterations are " + list(existing));
            }
            wanted.add(number);
        }
        return wanted;
    }

    List<FiledBeam> apply(List<FiledBeam> beams) {
        for (String name : species) {
            if (beams.stream().noneMatch(beam -> matches(beam.description(), name))) {
                throw new BeamweightException(noSuchSpecies(name, beams));
            }
        }
        List<FiledBeam> named = beams.stream()
                .filter(beam -> isNamed(beam.description(), species))
                .toList();
        Set<Long> wanted = pick(named.stream()
                .flatMapToLong(beam -> beam.description().iteration().stream())
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new)));
        return named.stream()
                .filter(beam -> iterations.isEmpty()
                        || wanted.contains(beam.description().iteration().orElse(-1)))
                .toList();
    }

    static boolean isNamed(BeamDescription beam, List<String> species) {
        return species.isEmpty() || species.stream().anyMatch(name -> matches(beam, name));
    }

    static String noSuchSpecies(String name, List<FiledBeam> beams) {
        return "there is no species '" + name + "'; the species are "
                + list(beams.stream()
                        .map(beam -> beam.description().name())
                        .distinct()
                        .toList());
    }

    private static boolean matches(BeamDescription beam, String name) {
        return beam.name().equals(name) || beam.path().replaceAll("^/|/$", "").equals(name.replaceAll("^/|/$", ""));
    }
}
