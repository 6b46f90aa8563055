package org.beamweight.api;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The spellings of particles: our own names, those of openPMD's SpeciesType extension, and the usual symbols. */
final class SpeciesNames {
    /** Of these, only the neutron is ever told from its mass. Rest energies are the PDG's of 2024. */
    private static final List<Species> RARE = List.of(
            Species.of("neutron", 939.56542194, 0),
            Species.of("antineutron", 939.56542194, 0),
            Species.of("antideuteron", 1875.612945, -1),
            Species.of("tau", 1776.93, -1),
            Species.of("antitau", 1776.93, 1),
            Species.of("pion+", 139.57039, 1),
            Species.of("pion-", 139.57039, -1),
            Species.of("pion0", 134.9768, 0));

    /** In these the letter case counts, since p is a proton and P is phosphorus. */
    private static final Map<String, String> SYMBOLS = Map.ofEntries(
            entry("e-", "electron"),
            entry("e+", "positron"),
            entry("p", "proton"),
            entry("p+", "proton"),
            entry("p-", "antiproton"),
            entry("pbar", "antiproton"),
            entry("d", "deuteron"),
            entry("mu-", "muon"),
            entry("mu+", "antimuon"),
            entry("gamma", "photon"),
            entry("H+1", "proton"),
            entry("#1H+1", "proton"),
            entry("#2H+1", "deuteron"),
            entry("H-1", "H-"),
            entry("#1H-1", "H-"),
            entry("H2+1", "H2+"),
            entry("#1H2+1", "H2+"));

    private static final Map<String, String> NUCLEI = Map.of("triton", "#3H+1", "helion", "#3He+2", "alpha", "#4He+2");
    private static final Pattern ENERGY_AND_CHARGE =
            Pattern.compile("(.+eV):([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)");

    private SpeciesNames() {}

    static Optional<Species> named(String name) {
        String plain = name.replaceFirst("(?i)^anti[-_]", "anti");
        return Stream.concat(Species.KNOWN.stream(), RARE.stream())
                .filter(known -> known.name().equalsIgnoreCase(plain) || (known.name() + "s").equalsIgnoreCase(plain))
                .findFirst();
    }

    static Optional<Species> alias(String symbol) {
        return Optional.ofNullable(SYMBOLS.get(symbol)).flatMap(SpeciesNames::named);
    }

    static Optional<Species> ofType(String speciesType, double chargeState) {
        String type = speciesType.strip().replaceFirst("^other: *", "").replaceFirst(";$", "");
        return named(type)
                .or(() -> Ions.named(NUCLEI.getOrDefault(type, type)))
                .or(() -> chargeState == Math.rint(chargeState) ? Ions.of(type, (int) chargeState) : Optional.empty());
    }

    static String typeOf(Species species) {
        String name = species.name();
        if (named(name).isPresent() && !name.startsWith("H")) {
            return (name.startsWith("pion") ? "other:" : "") + name.replaceFirst("^anti(?!-)", "anti-");
        }
        return Ions.formula(name).orElse(name.startsWith("other:") ? name : "other:" + name);
    }

    static Species parse(String text) {
        String name = text.strip();
        Matcher ion = ENERGY_AND_CHARGE.matcher(name);
        if (ion.matches()) {
            return Species.identify(
                    restEnergyJoules(ion.group(1)) / (Units.C * Units.C), Double.parseDouble(ion.group(2)) * Units.E);
        }
        // A shell takes a word that starts with # for a comment, so it may be left out.
        String type = name.replaceFirst("^(?=\\d)", "#");
        return alias(name)
                .or(() -> named(name))
                .or(() -> Ions.isAmbiguous(type) ? Optional.empty() : ofType(type, Double.NaN))
                .orElseThrow(() -> new InvalidOptionException(whyNot(type, text)));
    }

    private static String whyNot(String type, String text) {
        if (Ions.isAmbiguous(type)) {
            return "the particle '" + text + "' can be an atom or a molecule; write "
                    + type.replaceFirst("(\\d+)([+-])$", "$2$1") + " for the atom, or " + type + "1 for the molecule";
        }
        if (Ions.isFormula(type)) {
            return "the particle '" + text + "' needs its charge state, as in " + type + "+1";
        }
        return "unknown particle '" + text + "'; write "
                + Species.KNOWN.stream().map(Species::name).collect(Collectors.joining(", "))
                + ", an ion as in #12C+6, or rest energy and charge state as in 11.178GeV:+6";
    }

    private static double restEnergyJoules(String text) {
        double joules = Unit.valueSI(text, Dimension.ENERGY).orElse(Double.NaN);
        if (!(joules > 0) || Double.isInfinite(joules)) {
            throw new InvalidOptionException(
                    "the particle's rest energy must be a positive number with its unit, such as 931.5MeV, not '" + text
                            + "'");
        }
        return joules;
    }
}
