package org.beamweight.handoff.elegant;

import java.util.List;
import java.util.Map;
import org.beamweight.api.Origin;
import org.beamweight.api.Unit;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.beamweight.kit.Numbers;

/**
 * The parameters of a page with their values as text, and the definitions of its file's columns.
 *
 * @param fromScript whether a SCRIPT element wrote the page, and will read the result
 */
record Page(Map<Definition, String> parameters, List<Definition> columns, boolean fromScript) implements Origin {
    static final Page NONE = new Page(Map.of(), List.of(), false);

    static final String CHARGE = "Charge";
    static final String REFERENCE = "pCentral";
    static final String SLOTS = "IDSlotsPerBunch";

    /** Parameters of our own, since elegant's files do not name their particle. */
    static final String MASS = "ParticleMassMeV";

    static final String CHARGE_STATE = "ParticleChargeState";

    @Override
    public String format() {
        return ElegantFormat.NAME;
    }

    @Override
    public boolean takesFacts() {
        return true;
    }

    @Override
    public List<String> extras() {
        return columns.stream()
                .filter(column -> !ElegantFormat.isCoordinate(column.name())
                        && Unit.parse(column.units()).isEmpty())
                .map(column -> "the unit " + Numbers.quoted(column.units()) + " of " + column.name())
                .toList();
    }

    /** A parameter's value, or NaN. */
    double number(String name) {
        return parameters.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(name))
                .mapToDouble(entry -> Numbers.parse(entry.getValue().strip()).orElse(Double.NaN))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** How many ids each bunch of a train has, or 0. */
    long slotsPerBunch() {
        return Math.max(0, (long) number(SLOTS));
    }
}
