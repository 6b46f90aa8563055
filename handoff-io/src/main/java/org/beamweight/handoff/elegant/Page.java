package org.beamweight.handoff.elegant;

import java.util.List;
import java.util.Map;
import org.beamweight.api.Origin;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.elegant.SddsHeader.Definition;

/** The parameters of a page with their values as text, and the definitions of its file's columns. */
record Page(Map<Definition, String> parameters, List<Definition> columns) implements Origin {
    /** Parameters of our own, since elegant's files do not name their particle. */
    static final String MASS = "ParticleMassMeV";

    static final String CHARGE_STATE = "ParticleChargeState";

    @Override
    public String format() {
        return ElegantFormat.NAME;
    }

    double number(String name) {
        return parameters.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(name))
                .mapToDouble(entry -> Numbers.parse(entry.getValue().strip()).orElse(Double.NaN))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The whole bunch's charge in C, also where a watch point wrote only a sample of it. */
    double charge() {
        return Math.abs(number("Charge"));
    }
}
