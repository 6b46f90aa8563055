package org.beamweight.host.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.host.Services;

/** What the user states about a beam, because its file does not or is wrong. */
public record Facts(Optional<Species> particle, OptionalDouble frequencyHz, OptionalDouble chargeCoulombs) {
    public static final Facts NONE = new Facts(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());

    private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
    private static final Map<String, Double> PREFIXES = Map.of(
            "f", 1e-15, "p", 1e-12, "n", 1e-9, "u", 1e-6, "m", 1e-3, "", 1.0, "k", 1e3, "M", 1e6, "G", 1e9, "T", 1e12);

    /** Reads texts such as {@code proton}, {@code 352.2MHz} and {@code 100pC}; an empty one states nothing. */
    public static Facts parse(String particle, String frequency, String charge) {
        return new Facts(
                particle.isEmpty() ? Optional.empty() : Optional.of(species(particle)),
                frequency.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(quantity("frequency", frequency, "Hz", "352.2MHz")),
                charge.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(quantity("charge", charge.replaceFirst("^-", ""), "C", "100pC")));
    }

    /** The beam with these facts. One that they change is no longer native to its format. */
    public ParticleSource applyTo(ParticleSource source, Services services, Consumer<String> notes) {
        ParticleSource beam =
                particle.map(species -> withSpecies(source, species, notes)).orElse(source);
        OptionalDouble stated = beam.description().frequencyHz();
        if (frequencyHz.isPresent() && !frequencyHz.equals(stated)) {
            if (stated.isPresent() && beam.description().indexOf(Quantity.PHASE) >= 0) {
                notes.accept("phases are rescaled to the new frequency; arrival times and the bunch charge stay");
                beam = services.one(BeamConverter.class).convert(beam, Layout.cartesian(Sampling.ANY), notes);
            }
            beam = beam.describedAs(
                    foreign(beam).frequencyHz(frequencyHz.getAsDouble()).build());
        }
        if (chargeCoulombs.isPresent()) {
            double weight = services.one(BeamAnalyser.class)
                    .moments(beam, Progress.NONE)
                    .totalWeight();
            beam.description()
                    .coulombsPerWeight()
                    .ifPresent(old -> notes.accept(
                            String.format(Locale.ROOT, "--charge replaces the file's %.6g C", old * weight)));
            beam = beam.describedAs(foreign(beam)
                    .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, chargeCoulombs.getAsDouble() / weight))
                    .build());
        }
        return beam;
    }

    private static ParticleSource withSpecies(ParticleSource beam, Species species, Consumer<String> notes) {
        Optional<Species> stated = beam.description().species();
        if (stated.filter(species::matches).isPresent()) {
            return beam.describedAs(
                    beam.description().toBuilder().assumptions(List.of()).build());
        }
        if (stated.isPresent() && beam.description().assumptions().isEmpty()) {
            notes.accept("--particle replaces the file's " + stated.get().name());
        }
        return beam.describedAs(
                foreign(beam).species(species).assumptions(List.of()).build());
    }

    /** Drops the file's layout, which would write the old facts back, and keeps the list of what goes with it. */
    private static BeamDescription.Builder foreign(ParticleSource beam) {
        List<String> extras = beam.description().origin().map(Origin::extras).orElse(List.of());
        return beam.description().toBuilder().origin(new Origin() {
            @Override
            public String format() {
                return "";
            }

            @Override
            public List<String> extras() {
                return extras;
            }
        });
    }

    private static Species species(String text) {
        Matcher ion = Pattern.compile("(.+eV):" + NUMBER).matcher(text);
        if (ion.matches()) {
            Species given = Species.of(
                    "ion",
                    quantity("particle's rest energy", ion.group(1), "eV", "931.5MeV") / 1e6,
                    Double.parseDouble(ion.group(2)));
            return Species.identify(given.massKg(), given.chargeCoulombs());
        }
        return Species.named(text)
                .orElseThrow(() -> new InvalidOptionException("unknown particle '" + text + "'; write "
                        + Species.KNOWN.stream().map(Species::name).collect(Collectors.joining(", "))
                        + ", or rest energy and charge state as in 11.178GeV:+6"));
    }

    private static double quantity(String what, String text, String unit, String example) {
        Matcher form = Pattern.compile(NUMBER + " ?([fpnumkMGT]?)" + unit)
                .matcher(text.strip().replace('\u00b5', 'u'));
        double value = form.matches()
                ? Double.parseDouble(form.group(1)) * PREFIXES.getOrDefault(form.group(2), Double.NaN)
                : Double.NaN;
        if (!(value > 0) || Double.isInfinite(value) || unit.equals("Hz") && value < 1) {
            throw new InvalidOptionException("the " + what + " must be a positive number with its unit, such as "
                    + example + ", not '" + text + "'");
        }
        return value;
    }
}
