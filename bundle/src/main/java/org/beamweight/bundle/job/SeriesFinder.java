package org.beamweight.bundle.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;

/** Finds the file or the series that a path stands for. It may be a folder that holds one, or a {@code paraview.pmd}. */
record SeriesFinder(Predicate<Path> isBeamFile) {
    private static final int MAX_POINTER_BYTES = 1024;

    private static final Pattern NUMBER = Pattern.compile("(?<!\\d)\\d{1,18}(?!\\d)");

    /** The digits of {@code .h5} and {@code .bp4} number nothing. */
    private static final Pattern EXTENSIONS = Pattern.compile("(\\.[A-Za-z][A-Za-z0-9]{0,4})?(\\.gz|\\.xz)?$");

    Series at(Path path) {
        if (!Files.isDirectory(path) || isBeamFile.test(path)) {
            return pointedAtBy(path).orElse(new Series(path));
        }
        return pointedAtBy(path.resolve("paraview.pmd")).orElseGet(() -> onlyOneIn(path));
    }

    /** openPMD's writers leave a small text file that holds the name of their series. */
    private static Optional<Series> pointedAtBy(Path file) {
        try {
            if (!file.toString().endsWith(".pmd")
                    || !Files.isRegularFile(file)
                    || Files.size(file) > MAX_POINTER_BYTES) {
                return Optional.empty();
            }
            String name = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            return name.matches("[^/\\\\\\p{Cntrl}]+\\.\\w+")
                    ? Optional.of(new Series(file.resolveSibling(name)))
                    : Optional.empty();
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        }
    }

    /** Numbered files are preferred, because a code's input beam often lies beside its dumps. */
    private Series onlyOneIn(Path folder) {
        Map<String, List<String>> alike = Series.names(folder).stream()
                .filter(name -> !name.startsWith("."))
                .collect(Collectors.groupingBy(SeriesFinder::shape, TreeMap::new, Collectors.toList()));
        // One file of a series may be empty or unfinished, so both ends are asked.
        List<List<String>> beams = alike.values().stream()
                .filter(names -> isBeamFile.test(folder.resolve(names.get(0)))
                        || isBeamFile.test(folder.resolve(names.get(names.size() - 1))))
                .toList();
        boolean anyLong = beams.stream().anyMatch(names -> names.size() > 1);
        List<Path> found = beams.stream()
                .filter(names -> names.size() > 1 || !anyLong)
                .flatMap(names -> patterns(names).stream())
                .map(folder::resolve)
                .toList();
        if (found.size() > 1) {
            throw new BeamweightException(
                    folder + " is a folder with more than one series; name one of " + Selection.list(found));
        }
        if (found.isEmpty()) {
            List<Path> inner = alike.values().stream()
                    .flatMap(List::stream)
                    .map(folder::resolve)
                    .filter(Files::isDirectory)
                    .toList();
            throw new BeamweightException(folder + " is a folder with no series of particle files in it"
                    + (inner.isEmpty() ? "" : "; its own folders are " + Selection.list(inner)));
        }
        return new Series(found.get(0));
    }

    /** The series among names that differ only in their numbers. The iteration is the last number that varies. */
    private static List<String> patterns(List<String> names) {
        String first = names.get(0);
        List<MatchResult> own = numbers(first);
        if (names.size() == 1) {
            boolean endsInNumber = !own.isEmpty()
                    && own.get(own.size() - 1).end() == stem(first).length();
            return List.of(endsInNumber ? pattern(first, own.size() - 1) : first);
        }
        int place = IntStream.range(0, own.size())
                .filter(i -> names.stream()
                        .anyMatch(name ->
                                !numbers(name).get(i).group().equals(own.get(i).group())))
                .max()
                .orElseThrow();
        return names.stream().map(name -> pattern(name, place)).distinct().toList();
    }

    private static String pattern(String name, int place) {
        MatchResult number = numbers(name).get(place);
        return name.substring(0, number.start()) + "%T" + name.substring(number.end());
    }

    /** The name with a slash, which no name can hold, for each of its numbers. */
    private static String shape(String name) {
        String stem = stem(name);
        return NUMBER.matcher(stem).replaceAll("/") + name.substring(stem.length());
    }

    private static List<MatchResult> numbers(String name) {
        return NUMBER.matcher(stem(name)).results().toList();
    }

    private static String stem(String name) {
        return EXTENSIONS.matcher(name).replaceFirst("");
    }
}
