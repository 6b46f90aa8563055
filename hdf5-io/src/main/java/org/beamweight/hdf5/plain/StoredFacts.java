package org.beamweight.hdf5.plain;

import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Species;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Unstated;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Node;

/**
 * Root attributes of our own in the files that plasma codes load. The codes ignore them, and they let such a file be
 * read again without options.
 */
public final class StoredFacts {
    private static final String FORMAT = "writtenFor";
    private static final String DENSITY = "referenceDensityPerCubicMetre";
    private static final String PARTICLE = "particleName";
    private static final String MASS = "particleMassKg";
    private static final String CHARGE = "particleChargeCoulombs";

    private StoredFacts() {}

    public static Attributes of(String format, BeamDescription beam) {
        Attributes facts = Attributes.NONE.with(FORMAT, format);
        if (beam.plasmaUnits().isPresent()) {
            facts = facts.with(DENSITY, beam.plasmaUnits().get().densityPerCubicMetre());
        }
        Species species = beam.species().orElse(null);
        return species == null
                ? facts
                : facts.with(PARTICLE, species.name())
                        .with(MASS, species.massKg())
                        .with(CHARGE, species.chargeCoulombs());
    }

    public static boolean areFor(String format, Node root) {
        return root.attributes().text(FORMAT).equals(format);
    }

    /** The file's own units go first, since a stated density may be meant for the output. */
    public static Optional<PlasmaUnits> units(Node root, ReadOptions options) {
        return root.attributes().has(DENSITY)
                ? Optional.of(new PlasmaUnits(root.attributes().number(DENSITY, Double.NaN)))
                : options.plasmaUnits();
    }

    /** Gives the beam the stored particle, or else what {@link Unstated#particle} makes of its name. */
    public static void particle(Node root, BeamDescription.Builder beam, double chargeSign) {
        Attributes facts = root.attributes();
        if (facts.has(MASS)) {
            beam.species(new Species(
                    facts.text(PARTICLE), facts.number(MASS, Double.NaN), facts.number(CHARGE, Double.NaN)));
        } else {
            new Unstated(beam).particle(beam.build().name(), chargeSign);
        }
    }
}
