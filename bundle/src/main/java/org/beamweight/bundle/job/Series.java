package org.beamweight.bundle.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;

/** A file name that may hold openPMD's iteration pattern, {@code %T} or {@code %08T}. */
record Series(Path pattern) {
    private static final Pattern PLACEHOLDER = Pattern.compile("%(0\\d{1,2})?T");

    static List<String> names(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BeamweightException.cannot("list", folder, e);
        }
    }

    boolean isPattern() {
        return PLACEHOLDER.matcher(name()).find();
    }

    String name() {
        return String.valueOf(pattern.getFileName());
    }

    Path file(long iteration) {
        return pattern.resolveSibling(PLACEHOLDER
                .matcher(name())
                .replaceFirst(found -> String.format(
                        Locale.ROOT, "%" + Objects.requireNonNullElse(found.group(1), "") + "d", iteration)));
    }

    /** The files that match, by iteration. */
    SortedMap<Long, Path> existing() {
        String[] around = PLACEHOLDER.split(name(), 2);
        Pattern member = Pattern.compile(Pattern.quote(around[0]) + "(\\d{1,18})" + Pattern.quote(around[1]));
        SortedMap<Long, Path> files = new TreeMap<>();
        for (String name : names(Objects.requireNonNullElse(pattern.getParent(), Path.of(".")))) {
            Matcher found = member.matcher(name);
            Path other =
                    found.matches() ? files.put(Long.parseLong(found.group(1)), pattern.resolveSibling(name)) : null;
            if (other != null) {
                throw new BeamweightException(other + " and " + name + " are the same iteration of " + pattern);
            }
        }
        if (files.isEmpty()) {
            throw new BeamweightException("no file matches " + pattern);
        }
        return files;
    }
}
