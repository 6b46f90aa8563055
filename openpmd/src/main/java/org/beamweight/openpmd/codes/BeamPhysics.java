package org.beamweight.openpmd.codes;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Layout;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/**
 * The BeamPhysics extension 2.0, as the package openPMD-beamphysics uses it: both z and time, momenta in eV/c, and
 * weights in coulombs.
 */
class BeamPhysics extends Convention {
    static final String FORMAT = "beamphysics";
    static final String REFERENCE_MOMENTUM = "totalMomentumOffset";

    /** The largest weight that can be a charge in C. No macro-particle carries a millicoulomb. */
    private static final double LARGEST_CHARGE = 1e-3;

    /** Rounding in a sum of weights that were normalised to 1. */
    private static final double NORMALISED = 1e-9;

    /** The package knows these particles only by our names, and not by those of the SpeciesType extension. */
    private static final Set<String> OWN_NAMES = Set.of("H-", "H2+", "antimuon");

    @Override
    public final String dialect() {
        return FORMAT;
    }

    @Override
    public final boolean followsBaseStandard() {
        return false;
    }

    @Override
    public final Set<Layout.Trait> traits() {
        Set<Layout.Trait> traits = EnumSet.of(Layout.Trait.HOLDS_LOST, Layout.Trait.HOLDS_UNEMITTED);
        traits.addAll(super.traits());
        return traits;
    }

    @Override
    boolean wrote(StoredSpecies stored) {
        Attributes root = stored.root();
        boolean claimed = root.text("openPMDextension").contains("BeamPhysics");
        // Some plasma codes name their weighting as this extension does.
        boolean plasma =
                root.text("openPMD").startsWith("1.") && !stored.attributes().has("speciesType");
        return stored.component("weighting").isEmpty()
                && (claimed
                        || stored.component("weight").isPresent() && !plasma
                        || stored.attributes().has("speciesType")
                                && stored.component("mass").isEmpty());
    }

    @Override
    final boolean hasBunchesWithoutCharge(Reading reading) {
        return true;
    }

    @Override
    final Weights weights(Reading reading) {
        StoredSpecies stored = reading.stored;
        double charge =
                Math.abs(reading.attribute("totalCharge") * stored.attributes().number("chargeUnitSI", 1));
        if (Math.abs(charge - 1) < NORMALISED) {
            reading.assumptions.add("the weights sum to exactly 1 C, as LUME's do for a bunch without charge, and are"
                    + " taken as they are; --charge overrides it");
        }
        if (stored.weight().isPresent()) {
            return super.weights(reading);
        }
        return Weights.of(
                "weight",
                charge > 0 && stored.count > 0
                        ? new WeightUnit(WeightUnit.Kind.COULOMBS, charge / stored.count)
                        : StatedUnits.relative(reading, "missing"));
    }

    /** Some writers mark coulombs as a pure number, so the size has to agree. */
    @Override
    final WeightUnit weightUnit(Reading reading, Column weight) {
        WeightUnit stated = super.weightUnit(reading, weight);
        boolean counts = weight.dimension().isPresent()
                && Math.abs(weight.find(reading.stored.count, w -> w != 0) * weight.unitSI()) > LARGEST_CHARGE;
        return stated.kind() == WeightUnit.Kind.PARTICLES && !counts
                ? new WeightUnit(WeightUnit.Kind.COULOMBS, stated.scale())
                : stated;
    }

    @Override
    ReferenceParticle reference(Reading reading) {
        reading.described.add(REFERENCE_MOMENTUM);
        double mass = reading.species
                .or(reading.options::particle)
                .map(Species::massKg)
                .orElse(Double.NaN);
        return ReferenceParticle.of(
                reading.stored
                        .attributes()
                        .number(Records.BETA_GAMMA, liveValue(reading.stored, REFERENCE_MOMENTUM) / (mass * Units.C)),
                seconds(reading),
                reading.attribute(Records.REFERENCE_Z));
    }

    @Override
    public final List<Coordinate> coordinates(BeamDescription beam) {
        Coordinate time = new Coordinate(
                "time", Quantity.T, 1, beam.reference().timeSeconds().orElse(0));
        return Stream.concat(Draft.cartesian(beam, Units.EV_PER_C).stream(), Stream.of(time))
                .toList();
    }

    String speciesType(Species species) {
        return OWN_NAMES.contains(species.name()) ? species.name() : species.speciesType();
    }

    /** A beam from Bmad keeps that code's records, also as another particle or further down the line. */
    boolean isForBmad(BeamDescription beam) {
        return Bmad.hasPlane(beam);
    }

    @Override
    final Template layOut(Draft draft) {
        Species species = draft.species;
        if (isForBmad(draft.beam)) {
            Bmad.addReference(draft);
        }
        Attributes plain = Records.intensive(Dimension.NONE).with("unitSI", 1);
        draft.addCoordinates(Coordinate::unitSI, Dimension.MOMENTUM, 0);
        draft.addReference();
        draft.add(Field.of(Records.STATUS, Field.Role.STATUS, plain).as(Datatype.integer(4, true)));
        if (isIon(species) && species.chargeState() == Math.rint(species.chargeState())) {
            draft.add(Field.of("chargeState", Field.Role.CONSTANT, plain.with("value", Attribute.int32((int)
                    species.chargeState()))));
        }
        if (Species.named(species.name()).isEmpty()) {
            Records.massAndCharge(species).forEach(draft::add);
        }
        if (draft.hasSpin()) {
            draft.addSpin(Records.HBAR);
        }
        draft.attributes = draft.attributes
                .with("speciesType", speciesType(species))
                .with("numParticles", Attribute.int64(0))
                .with("totalCharge", 0)
                .with("chargeLive", 0)
                .with("chargeUnitSI", 1);
        boolean alone = draft.places.isAlone();
        return draft.build(
                draft.places.pathIn(alone ? "" : Places.iterationOf(draft.beam), species.name()),
                Draft.root("2.0.0", alone ? "/" : "/data/%T/")
                        .with("openPMDextension", "BeamPhysics;SpeciesType")
                        .with("dataType", "openPMD"),
                Weights.of("weight", WeightUnit.COULOMBS),
                false);
    }

    /** Whether the species is an atom or a molecule, whose speciesType leaves its charge open. */
    static boolean isIon(Species species) {
        return Species.ofType(species.speciesType(), Double.NaN).isEmpty();
    }

    /** A beam from another format goes here by default, though it may be meant for Bmad. */
    @Override
    public void advise(Advice advice) {
        if (advice.species().stream().anyMatch(species -> species.fresh() && species.variesInZ())) {
            advice.warn(Bmad.SPREAD_IN_Z);
        } else if (advice.species().size() == 1 && !advice.species().get(0).variesInZ()) {
            Bmad.adviseLoading(advice);
        }
        if (!advice.options().formatNamed() && advice.species().stream().anyMatch(Advice.Written::fresh)) {
            advice.deck("! WarpX, HiPACE++ and FBPIC cannot load this dialect; for them, use --to openpmd.");
        }
    }
}
