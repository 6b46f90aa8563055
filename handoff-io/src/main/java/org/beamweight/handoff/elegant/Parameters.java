package org.beamweight.handoff.elegant;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.beamweight.kit.Outgoing;

/** The parameters of a file that is being written: those of the source's pages, and those that the beams need. */
final class Parameters {
    /** The start of the names of the parameters that say how the file was made. */
    private static final String PROVENANCE = "beamweight";

    final List<Definition> definitions = new ArrayList<>();

    private final Map<String, String> provenance = new HashMap<>();

    Parameters(List<Outgoing> beams, List<ParticleIds> ids, Map<String, String> howMade) {
        Page first = page(beams.get(0));
        if (beams.stream()
                .map(Parameters::page)
                .anyMatch(page -> !page.columns().equals(first.columns())
                        || !page.parameters().keySet().equals(first.parameters().keySet()))) {
            throw new BeamweightException(
                    "these beams have different columns or parameters, and cannot share an SDDS file");
        }
        definitions.addAll(first.parameters().keySet());
        definitions.removeIf(parameter -> parameter.name().startsWith(PROVENANCE));
        boolean isNew = first.equals(Page.NONE);
        boolean namesParticle =
                isNew || !beams.stream().allMatch(beam -> species(beam).matches(Species.ELECTRON));
        addIf(isNew, "Particles", SddsType.LONG, "");
        addIf(
                beams.stream()
                        .allMatch(beam -> beam.beam().reference().betaGamma().isPresent()),
                Page.REFERENCE,
                SddsType.DOUBLE,
                ElegantFormat.BETA_GAMMA_UNIT);
        addIf(beams.stream().anyMatch(beam -> beam.charge().isPresent()), Page.CHARGE, SddsType.DOUBLE, "C");
        addIf(isNew, "s", SddsType.DOUBLE, "m");
        addIf(namesParticle, Page.MASS, SddsType.DOUBLE, "MeV");
        addIf(namesParticle, Page.CHARGE_STATE, SddsType.DOUBLE, "");
        addIf(ids.stream().anyMatch(ParticleIds::isTrain), Page.SLOTS, SddsType.LONG, "");
        addIf(
                beams.stream().anyMatch(beam -> IndependentShare.of(beam.beam()).isPresent()),
                IndependentShare.NAME,
                SddsType.DOUBLE,
                "");
        new TreeMap<>(howMade).forEach((key, text) -> {
            String name = PROVENANCE + key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1);
            addIf(true, name, SddsType.STRING, "");
            // A page holds its texts as one character for each byte.
            provenance.put(name, new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
        });
    }

    /** A parameter's value on one beam's page, as text. */
    String value(Definition parameter, Outgoing beam, ParticleIds ids) {
        Page page = page(beam);
        String stored = page.parameters().getOrDefault(parameter, "0");
        return switch (parameter.name()) {
            case "Particles", "SampledParticles" -> Long.toString(beam.rows());
            // elegant writes 0 for a bunch without charge, and a NaN would spread.
            case Page.CHARGE, "SampledCharge" ->
                Double.toString(beam.charge().orElse(0) * (page.number(Page.CHARGE) < 0 ? -1 : 1));
            case Page.REFERENCE -> orElse(beam.beam().reference().betaGamma(), stored);
            case "s" -> orElse(beam.beam().reference().zMetres(), stored);
            case Page.MASS -> Double.toString(species(beam).restEnergyMeV());
            case Page.CHARGE_STATE -> Double.toString(species(beam).chargeCoulombs() / Units.E);
            case Page.SLOTS -> Long.toString(ids.slotsPerBunch());
            case IndependentShare.NAME -> Double.toString(beam.beam().independentShare());
            default -> provenance.getOrDefault(parameter.name(), stored);
        };
    }

    static Page page(Outgoing beam) {
        return beam.origin(Page.class).orElse(Page.NONE);
    }

    private static Species species(Outgoing beam) {
        return beam.beam().species().orElseThrow();
    }

    private static String orElse(OptionalDouble value, String stored) {
        return value.isPresent() ? Double.toString(value.getAsDouble()) : stored;
    }

    private void addIf(boolean needed, String name, SddsType type, String units) {
        if (needed && definitions.stream().noneMatch(other -> other.name().equals(name))) {
            definitions.add(Definition.of(name, type, units));
        }
    }
}
