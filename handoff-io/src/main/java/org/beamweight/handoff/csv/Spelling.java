package org.beamweight.handoff.csv;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.Dimension;
import org.beamweight.api.Unit;

/** Names and units as people type them into a header. Where the dimension is known, letter case need not count. */
final class Spelling {
    private static final Map<String, String> WORDS = Map.of(
            "-", "1",
            "\u00b0", "deg",
            "degree", "deg",
            "degrees", "deg",
            "sec", "s",
            "micron", "um",
            "microns", "um");

    private Spelling() {}

    /** A heading that was also a plot's label, such as {@code $E_{kin}$ [$\mu$J]}, without its TeX. */
    static String withoutMarkup(String heading) {
        return heading.indexOf('\\') < 0 && !heading.matches("\\$.*\\$.*")
                ? heading
                : heading.replaceAll("\\\\mu ?", "u").replaceAll("\\\\(?:mathrm|rm|text)|[$\\\\{}]", "");
    }

    /** R and MATLAB make {@code x..mm.} and {@code x_mm_} of {@code x [mm]}. Both become {@code x_mm}. */
    static String withUnderscores(String heading) {
        return heading.replaceAll("[._]+$", "").replaceAll("\\.+", "_");
    }

    /** A name as the vocabulary has it, from Greek letters, a derivative, or openPMD's record and component. */
    static String ofName(String label) {
        return label.replace("\u03b3", "gamma")
                .replace("\u03b2", "beta")
                .replaceAll("(?i)^d([xy])/d[sz]$", "$1p")
                .replaceAll("(?i)^position[ _/]?([xyz])$", "$1")
                .replaceAll("(?i)^momentum[ _/]?([xyz])$", "p$1");
    }

    /** The unit with its letter case as written. */
    static Optional<Unit> exact(String text) {
        String plain = tidy(text);
        return plain.equals("%") ? Optional.of(new Unit(Dimension.NONE, 0.01)) : Unit.parse(plain);
    }

    /**
     * The unit, if it has this dimension. No beam has megametres or petacoulombs, so Mm and PC are mm and pC. Before
     * eV the case as written comes first, and otherwise an m is mega.
     */
    static Optional<Unit> of(String text, Dimension dimension) {
        String lower = tidy(text).toLowerCase(Locale.ROOT);
        Stream<String> readings;
        if (lower.contains("ev")) {
            readings = Stream.of(
                    text,
                    lower.replace("mev", "MeV")
                            .replace("gev", "GeV")
                            .replace("tev", "TeV")
                            .replace("ev", "eV"));
        } else {
            readings = Stream.of(
                    dimension.equals(Dimension.CHARGE) ? lower.replaceFirst("c$", "C") : lower.replace('j', 'J'), text);
        }
        return readings.flatMap(reading -> exact(reading).stream())
                .filter(unit -> unit.dimension().equals(dimension))
                .findFirst();
    }

    /** A unit from the end of a name, where a slash cannot be typed: MeV_c, MeVc, m_per_s. */
    static String ofSuffix(String suffix) {
        return suffix.replaceAll("(?i)^in ", "")
                .replaceAll("(?i)_?(?:per|over)_?", "/")
                .replaceAll("(?i)(?<=ev)_?c", "/c")
                .replaceAll("(?i)(?<=kg)_?m[_/]s", " m/s");
    }

    private static String tidy(String text) {
        // A micro or a degree sign that was saved in Latin-1 arrives as the replacement character.
        String plain = text.strip()
                .replaceAll("^\ufffd$", "deg")
                .replaceAll("[\u00b5\u03bc\u039c\ufffd]", "u")
                .replaceAll("[()]", "")
                .replaceAll("(?i)/c[2\u00b2]$", "/c^2")
                .replaceAll("(?i)^kgm", "kg m");
        return WORDS.getOrDefault(plain.toLowerCase(Locale.ROOT), plain);
    }
}
