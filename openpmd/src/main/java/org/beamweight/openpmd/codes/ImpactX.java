package org.beamweight.openpmd.codes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/**
 * ImpactX's monitor and source. x, y and ct are measured from the reference particle, and momenta are over its
 * momentum p0, with pt = -(E - E0) / (p0 c). The offsets of x and y are that particle's place on the floor, and so no
 * part of the beam's coordinates.
 */
final class ImpactX extends Convention {
    static final String FORMAT = "impactx";

    private static final String SPECIES = "beam";
    private static final String ANOMALY = "gyromagnetic_anomaly_ref";
    private static final String NO_REFERENCE =
            "the file's reference particle is blank, as in ImpactX's file of lost particles";

    /** (g - 2) / 2, which ImpactX requires even when it tracks no spin. */
    private static final Map<String, Double> ANOMALIES = Map.of(
            "electron", 1.15965218e-3,
            "positron", 1.15965218e-3,
            "proton", 1.79284734,
            "antiproton", 1.79284734,
            "muon", 1.16592062e-3,
            "antimuon", 1.16592062e-3,
            "deuteron", -0.14298727,
            "#3He+2", -4.1841536);

    @Override
    public String dialect() {
        return FORMAT;
    }

    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.component("position/t").isPresent();
    }

    /** The unit of the momenta holds the mass, so the user's particle is needed here already. */
    @Override
    Optional<Species> species(Reading reading) {
        reading.described.add("qm");
        double mass = reading.stored.attributes().number("mass_ref", common(reading.stored, "mass"));
        double charge = reading.stored.attributes().number("charge_ref", charge(reading.stored));
        Optional<Species> stated = mass > 0 && Double.isFinite(mass + charge)
                ? Optional.of(Species.identify(mass, charge))
                : Optional.empty();
        Species given = reading.options.particle().orElse(null);
        if (given != null && stated.filter(given::matches).isEmpty()) {
            stated.ifPresent(old -> reading.options.notes().accept("--particle replaces the file's " + old.name()));
            reading.restated = true;
            return Optional.of(given);
        }
        if (stated.isEmpty()) {
            reading.beam.unknown(Unknown.Fact.PARTICLE, NO_REFERENCE);
        }
        return stated;
    }

    @Override
    boolean hasBunchesWithoutCharge(Reading reading) {
        return true;
    }

    @Override
    Coordinate coordinate(Reading reading, Column column) {
        String path = column.path();
        double unit = column.unitSI();
        if (path.equals("position/x") || path.equals("position/y")) {
            return new Coordinate(path, path.endsWith("x") ? Quantity.X : Quantity.Y, unit, 0);
        }
        if (path.equals("position/t")) {
            Coordinate length = super.coordinate(reading, column);
            return new Coordinate(path, Quantity.T, length.unitSI() / Units.C, length.offsetSI() / Units.C);
        }
        if (!path.matches("momentum/[xyt]")) {
            return new Coordinate(path, Quantity.OTHER, unit, 0);
        }
        double betaGamma = betaGamma(reading);
        if (!(betaGamma > 0) && reading.options.referenceEnergyJoules().isEmpty()) {
            return reading.undetermined(column, Unknown.Fact.REFERENCE_ENERGY, NO_REFERENCE);
        }
        if (reading.species.filter(species -> species.massKg() > 0).isEmpty()) {
            return reading.undetermined(column, Unknown.Fact.PARTICLE, NO_REFERENCE);
        }
        Coordinate momentum = momentum(path, reading.species.get(), betaGamma);
        return new Coordinate(path, momentum.quantity(), momentum.unitSI() * unit, momentum.offsetSI());
    }

    @Override
    ReferenceParticle reference(Reading reading) {
        if (Stream.of("x_ref", "y_ref", "px_ref", "py_ref").anyMatch(name -> Math.abs(reading.attribute(name)) > 0)) {
            reading.extras.add("the reference particle's place on the floor");
        }
        return ReferenceParticle.of(
                betaGamma(reading),
                liveValue(reading.stored, "positionOffset/t") / Units.C,
                reading.attribute("s_ref"));
    }

    private static double betaGamma(Reading reading) {
        double gamma = reading.attribute("pt_ref");
        double stated = reading.stored.attributes().number("beta_gamma_ref", Math.sqrt(gamma * gamma - 1));
        if (stated > 0
                || reading.species.isEmpty()
                || reading.options.referenceEnergyJoules().isEmpty()) {
            return stated;
        }
        reading.restated = true;
        double kinetic = reading.options.referenceEnergyJoules().getAsDouble()
                / (reading.species.get().massKg() * Units.C * Units.C);
        return Math.sqrt(kinetic * (kinetic + 2));
    }

    private static Coordinate momentum(String path, Species species, double betaGamma) {
        double p0 = betaGamma * species.massKg() * Units.C;
        if (!path.equals("momentum/t")) {
            return new Coordinate(path, path.equals("momentum/x") ? Quantity.PX : Quantity.PY, p0, 0);
        }
        double kineticEnergy = p0 * Units.C * betaGamma / (Math.hypot(1, betaGamma) + 1);
        return new Coordinate(path, Quantity.KINETIC_ENERGY, -p0 * Units.C, kineticEnergy);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        double betaGamma = beam.reference()
                .betaGamma()
                .orElseThrow(() -> new BeamweightException("ImpactX needs particles that have mass and momentum"));
        Species species = beam.species().orElseThrow();
        return List.of(
                new Coordinate("position/x", Quantity.X, 1, 0),
                new Coordinate("position/y", Quantity.Y, 1, 0),
                new Coordinate(
                        "position/t",
                        Quantity.T,
                        1 / Units.C,
                        beam.reference().timeSeconds().orElse(0)),
                momentum("momentum/x", species, betaGamma),
                momentum("momentum/y", species, betaGamma),
                momentum("momentum/t", species, betaGamma));
    }

    @Override
    Template layOut(Draft draft) {
        Species species = draft.species;
        draft.addCoordinates(coordinate -> 1, Dimension.NONE, 0);
        draft.add(Field.constant(
                "qm", Records.intensive(Dimension.of(0, -1, 1, 1)), species.chargeCoulombs() / species.massKg()));
        draft.addSpin(Unit.ONE);
        if (draft.beam.indexOfRecord(ParticleRecord.ID) < 0) {
            draft.add(ids());
        }
        ReferenceParticle reference = draft.beam.reference();
        double betaGamma = reference.betaGamma().orElseThrow();
        double gamma = Math.hypot(1, betaGamma);
        draft.attributes = draft.attributes
                .with("beta_gamma_ref", betaGamma)
                .with("beta_ref", betaGamma / gamma)
                .with("gamma_ref", gamma)
                .with("mass_ref", species.massKg())
                .with("charge_ref", species.chargeCoulombs())
                .with("charge_C", 0)
                .with(ANOMALY, ANOMALIES.getOrDefault(species.name(), 0.0))
                .with("s_ref", reference.zMetres().orElse(0))
                .with("x_ref", 0)
                .with("y_ref", 0)
                .with("z_ref", reference.zMetres().orElse(0))
                .with("t_ref", Units.C * reference.timeSeconds().orElse(0))
                .with("px_ref", 0)
                .with("py_ref", 0)
                .with("pz_ref", betaGamma)
                .with("pt_ref", -gamma);
        return draft.build(
                draft.places.pathIn(Places.iterationOf(draft.beam), SPECIES),
                Standard.root(),
                Weights.of("weighting", WeightUnit.PARTICLES),
                false);
    }

    /** The source element crashes on a file without spin or ids, such as one from an older ImpactX. */
    @Override
    public Template completed(Template template, BeamDescription beam, Places places) {
        Template complete = template.field(ParticleRecord.ID).isPresent() ? template : template.with(ids());
        for (String axis : ParticleRecord.SPIN) {
            if (complete.field(axis).isEmpty()) {
                complete = complete.with(Field.constant(axis, Attributes.NONE, 0))
                        .withGroup("spin", UnaryOperator.identity());
            }
        }
        double anomaly =
                ANOMALIES.getOrDefault(beam.species().map(Species::name).orElse(""), 0.0);
        return complete.withAncestor(
                template.path(), species -> species.with(ANOMALY, species.number(ANOMALY, anomaly)));
    }

    private static Field ids() {
        return Field.of(
                        ParticleRecord.ID,
                        Field.Role.AMREX_ID,
                        Records.intensive(Dimension.NONE).with("unitSI", 1))
                .as(Datatype.integer(8, false));
    }

    @Override
    public Optional<Tally> tally() {
        return Optional.of(new ImpactXStatistics());
    }

    @Override
    public void advise(Advice advice) {
        Advice.Written first = advice.species().get(0);
        if (advice.species().size() > 1) {
            advice.warn("ImpactX loads only the species named " + SPECIES + "; pick one with --species");
        }
        if (first.template().field("spin/z").isEmpty()) {
            advice.warn("ImpactX's source element crashes on a file without spin; --to impactx adds it");
        } else if (first.beam().indexOf(Quantity.KINETIC_ENERGY) >= 0) {
            advice.deck(
                    "# ImpactX",
                    "sim.lattice.append(elements.Source(\"openPMD\", " + Advice.quoted(advice.fileName()) + "))");
        }
        double anomaly = first.template().attributes().number(ANOMALY, 0);
        if (first.hasSpin() && anomaly != 0) {
            // ImpactX checks the anomaly before its source element has read the file's.
            advice.deck("sim.beam.ref.set_gyromagnetic_anomaly(" + Advice.number(anomaly) + ")", "sim.spin = True");
        } else if (first.hasSpin()) {
            advice.warn("the gyromagnetic anomaly of this particle is not known; to track spin in ImpactX, set "
                    + ANOMALY + " in the file and in the script");
        }
    }
}
