package org.beamweight.openpmd.codes;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.openpmd.species.Template;

/** Gives each species that is laid out afresh a group of its own in one file. */
public final class Places {
    private final boolean alone;
    private final Set<String> taken = new HashSet<>();
    private final Map<Long, Double> iterationSeconds = new HashMap<>();

    /** {@code alone} says that the file holds one species, and is no part of a series. */
    public Places(boolean alone) {
        this.alone = alone;
    }

    /** Keeps a group, and the time of its iteration, for a species that has its own layout. */
    public void reserve(Template template, BeamDescription beam) {
        taken.add(template.path());
        template.iteration()
                .map(template.ancestors()::get)
                .ifPresent(group -> iterationSeconds.putIfAbsent(
                        beam.iteration().orElse(0), group.number("time", 0) * group.number("timeUnitSI", 1)));
    }

    boolean isAlone() {
        return alone;
    }

    static String iterationOf(BeamDescription beam) {
        return "/data/" + beam.iteration().orElse(0);
    }

    /** A new path in the particles of a group. */
    String pathIn(String group, String name) {
        String plain = group + "/particles/" + name.replaceAll("[^\\w#+-]", "_");
        String path = plain;
        for (int n = 2; !taken.add(path); n++) {
            path = plain + "_" + n;
        }
        return path;
    }

    /** The time of a beam's iteration, which is that of the first beam in it. */
    double secondsOf(BeamDescription beam) {
        return iterationSeconds.computeIfAbsent(
                beam.iteration().orElse(0),
                first -> beam.reference().timeSeconds().orElse(0));
    }
}
