package org.beamweight.openpmd.codes;

import java.util.OptionalDouble;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Scale;
import org.beamweight.openpmd.species.StoredSpecies;

/**
 * Bmad, which tracks from plane to plane. It keeps the plane's place in sPosition, discards position/z, and measures
 * times and momenta from a reference particle.
 */
final class Bmad extends BeamPhysics {
    static final String FORMAT = "bmad";
    static final String SPREAD_IN_Z = "the bunch is spread in z, which Bmad ignores; for Bmad, use --to bmad";

    private static final String PLANE = "sPosition";

    /** A thousandth of a degree at 3 GHz. */
    private static final double NEGLIGIBLE_SECONDS = 1e-15;

    private static final Unit METRE = new Unit(Dimension.LENGTH, 1);

    @Override
    boolean wrote(StoredSpecies stored) {
        return super.wrote(stored)
                && (stored.root().text("software").equals("Bmad")
                        || stored.component(REFERENCE_MOMENTUM).isPresent()
                        || stored.component(PLANE).isPresent());
    }

    @Override
    Coordinate coordinate(Reading reading, Column column) {
        Coordinate stated = super.coordinate(reading, column);
        double plane = plane(reading);
        return stated.quantity() == Quantity.Z && !Double.isNaN(plane)
                ? stated.withOffset(stated.offsetSI() + plane)
                : stated;
    }

    @Override
    ReferenceParticle reference(Reading reading) {
        ReferenceParticle stated = super.reference(reading);
        double plane = plane(reading);
        return Double.isNaN(plane)
                ? stated
                : new ReferenceParticle(stated.betaGamma(), stated.timeSeconds(), OptionalDouble.of(plane));
    }

    /** The place that position/z counts from, or NaN. In a species that was laid out here, position/z is absolute. */
    private double plane(Reading reading) {
        return reading.stored.attributes().has(Records.REFERENCE_Z) ? Double.NaN : liveValue(reading.stored, PLANE);
    }

    @Override
    String speciesType(Species species) {
        return species.speciesType();
    }

    @Override
    boolean isForBmad(BeamDescription beam) {
        return true;
    }

    /** Whether a beam still has the record of its place in Bmad's lattice. */
    static boolean hasPlane(BeamDescription beam) {
        return beam.records().contains(new ParticleRecord(PLANE, ParticleRecord.Type.REAL).withUnit(METRE));
    }

    /** Adds the records that hold Bmad's reference particle. */
    static void addReference(Draft draft) {
        ReferenceParticle reference = draft.beam.reference();
        Field plane = Field.constant(
                PLANE, Records.intensive(Dimension.LENGTH), reference.zMetres().orElse(0));
        draft.add(
                hasPlane(draft.beam)
                        ? new Field(
                                PLANE,
                                Field.Role.PLANE,
                                plane.attributes(),
                                plane.type(),
                                new long[0],
                                true,
                                Scale.NONE)
                        : plane);
        // With this record, Bmad warns if its lattice is for another momentum.
        reference
                .betaGamma()
                .ifPresent(betaGamma -> draft.add(Field.constant(
                        REFERENCE_MOMENTUM,
                        Records.extensive(Dimension.MOMENTUM).with("unitSI", Units.EV_PER_C),
                        betaGamma * draft.species.massKg() * Units.C / Units.EV_PER_C)));
    }

    @Override
    public void advise(Advice advice) {
        adviseLoading(advice);
    }

    static void adviseLoading(Advice advice) {
        Advice.Written first = advice.species().get(0);
        if (advice.species().size() > 1) {
            advice.warn("Bmad loads only one species of an iteration; pick it with --species");
        } else if (first.beam().species().filter(BeamPhysics::isIon).isPresent()) {
            advice.warn("Bmad loads an ion from HDF5 as a photon; for Bmad, use --to bmad-text");
        } else if (first.variesInZ()) {
            advice.warn(SPREAD_IN_Z);
        } else {
            first.beam()
                    .species()
                    .filter(species -> species.massKg() > 0)
                    .ifPresent(species -> deck(advice, first, species));
        }
    }

    /** The lines of a lattice whose reference particle is the beam's. */
    private static void deck(Advice advice, Advice.Written written, Species species) {
        if (Species.named(species.name()).isEmpty()) {
            advice.warn(
                    "Bmad does not know the particle " + species.name() + "; name one that it knows with --particle");
            return;
        }
        advice.deck(
                "! Bmad", "parameter[particle] = " + species.name().replaceFirst("^anti(?=deuteron|neutron)", "anti_"));
        double betaGamma =
                written.beam().reference().betaGamma().orElse(written.meanMomentum() / (species.massKg() * Units.C));
        if (betaGamma > 0) {
            advice.deck("parameter[p0c] = " + Advice.number(betaGamma * species.massKg() * Units.C / Units.EV_PER_C));
        }
        if (written.hasSpin()) {
            advice.deck("bmad_com[spin_tracking_on] = T");
        }
        double seconds = written.beam().reference().timeSeconds().orElse(0);
        if (written.fresh() && Math.abs(seconds) > NEGLIGIBLE_SECONDS) {
            advice.deck(
                    "! The bunch arrives at " + Advice.number(seconds)
                            + " s, which shifts the RF phases under absolute time tracking.",
                    "! --recentre t starts its clock at 0.");
        }
    }
}
