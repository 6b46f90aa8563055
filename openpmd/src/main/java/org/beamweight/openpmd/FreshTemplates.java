package org.beamweight.openpmd;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/** The layout of a species that comes from another format, or from memory. */
public final class FreshTemplates {
    /** Attributes of our own, for what the standard has no place for. */
    static final String FREQUENCY = "bunchFrequencyHz";

    static final String BETA_GAMMA = "referenceBetaGamma";
    static final String REFERENCE_Z = "referenceZ";

    /** (g - 2) / 2, which ImpactX requires even when it tracks no spin. */
    private static final Map<String, Double> ANOMALIES = Map.of(
            "electron",
            1.15965218e-3,
            "positron",
            1.15965218e-3,
            "proton",
            1.79284734,
            "antiproton",
            1.79284734,
            "muon",
            1.16592062e-3,
            "antimuon",
            1.16592062e-3,
            "deuteron",
            -0.14298727);

    private static final double[] LENGTH = {1};
    private static final double[] MOMENTUM = {1, 1, -1};
    private static final double[] TIME = {0, 0, 1};
    private static final double[] CHARGE = {0, 0, 1, 1};

    private final Dialect dialect;
    private final BeamDescription beam;
    private final Species species;
    private final List<Field> fields = new ArrayList<>();
    private final SortedMap<String, Attributes> groups = new TreeMap<>();

    FreshTemplates(Dialect dialect, BeamDescription beam) {
        this.dialect = dialect;
        this.beam = beam;
        species = beam.species()
                .orElseThrow(() -> new BeamweightException("openPMD needs the particle type; give it with --particle"));
    }

    /** The coordinates of a dialect, for a beam that has a species and a reference particle. */
    public static List<Coordinate> coordinates(Dialect dialect, BeamDescription beam) {
        double z = beam.reference().zMetres().orElse(0);
        double t = beam.reference().timeSeconds().orElse(0);
        List<Coordinate> coordinates = new ArrayList<>(List.of(
                new Coordinate("position/x", Quantity.X, 1, 0), new Coordinate("position/y", Quantity.Y, 1, 0)));
        if (dialect == Dialect.IMPACTX) {
            double betaGamma = beam.reference()
                    .betaGamma()
                    .orElseThrow(() -> new BeamweightException("ImpactX needs particles that have mass and momentum"));
            coordinates.add(new Coordinate("position/t", Quantity.T, 1 / Units.C, t));
            Stream.of("x", "y", "t")
                    .forEach(axis -> coordinates.add(
                            impactXMomentum("momentum/" + axis, beam.species().orElseThrow(), betaGamma)));
            return coordinates;
        }
        double unit = dialect == Dialect.BASE ? 1 : Units.EV_PER_C;
        coordinates.add(new Coordinate("position/z", Quantity.Z, 1, z));
        coordinates.add(new Coordinate("momentum/x", Quantity.PX, unit, 0));
        coordinates.add(new Coordinate("momentum/y", Quantity.PY, unit, 0));
        coordinates.add(new Coordinate("momentum/z", Quantity.PZ, unit, 0));
        if (dialect == Dialect.BEAM_PHYSICS) {
            coordinates.add(new Coordinate("time", Quantity.T, 1, t));
        }
        return coordinates;
    }

    /** px and py are over the reference momentum p0, and pt is -(E - E0) / (p0 c). */
    static Coordinate impactXMomentum(String path, Species species, double betaGamma) {
        double p0 = betaGamma * species.massKg() * Units.C;
        if (!path.equals("momentum/t")) {
            return new Coordinate(path, path.equals("momentum/x") ? Quantity.PX : Quantity.PY, p0, 0);
        }
        double kineticEnergy = p0 * Units.C * betaGamma / (Math.hypot(1, betaGamma) + 1);
        return new Coordinate(path, Quantity.KINETIC_ENERGY, -p0 * Units.C, kineticEnergy);
    }

    static Field weight(Dialect dialect, double unitSI) {
        return dialect == Dialect.BEAM_PHYSICS
                ? Field.of("weight", Field.Role.WEIGHT, record(CHARGE, 1, 1).with("unitSI", unitSI))
                : Field.of(
                        "weighting",
                        Field.Role.WEIGHT,
                        record(new double[0], 1, 1).with("unitSI", unitSI));
    }

    /** The field of a record that the template does not know, such as a new parentId. */
    static Field record(ParticleRecord record) {
        Attributes attributes = record(new double[0], 0, 0).with("unitSI", 1);
        return record.type() == ParticleRecord.Type.REAL
                ? Field.of(record.name(), Field.Role.REALS, attributes)
                : Field.of(record.name(), Field.Role.INTEGERS, attributes)
                        .as(Datatype.integer(8, record.type() == ParticleRecord.Type.SIGNED && !isId(record)));
    }

    static Attributes record(double[] dimension, int macroWeighted, double weightingPower) {
        return Attributes.NONE
                .with("unitDimension", Attribute.array(Arrays.copyOf(dimension, 7)))
                .with("timeOffset", 0)
                .with("macroWeighted", Attribute.uint32(macroWeighted))
                .with("weightingPower", weightingPower);
    }

    /** The factor from the beam's weights to the dialect's. */
    double weightFactor() {
        WeightUnit unit = beam.weightUnit();
        double charge = Math.abs(species.chargeCoulombs());
        if (unit.kind() == WeightUnit.Kind.RELATIVE) {
            throw new BeamweightException("openPMD needs the bunch charge; give it with --charge");
        }
        boolean coulombs = dialect == Dialect.BEAM_PHYSICS;
        if (coulombs == (unit.kind() == WeightUnit.Kind.COULOMBS) || charge == 0) {
            return unit.scale();
        }
        return coulombs ? unit.scale() * charge : unit.scale() / charge;
    }

    /** The template at {@code path}, whose iteration group, if it has one, holds {@code iterationTime}. */
    Template template(String path, double iterationTime) {
        double delay = dialect == Dialect.BASE ? beam.reference().timeSeconds().orElse(0) - iterationTime : 0;
        groups.put("position", record(LENGTH, 0, 0).with("timeOffset", delay));
        groups.put("positionOffset", record(LENGTH, 0, 0).with("timeOffset", delay));
        groups.put(
                "momentum",
                record(dialect == Dialect.IMPACTX ? new double[0] : MOMENTUM, 0, 1)
                        .with("timeOffset", delay));
        List<Coordinate> expected = coordinates(dialect, beam);
        if (!expected.equals(beam.coordinates())) {
            throw new BeamweightException("the beam is not in the coordinates of " + dialect.format()
                    + "; pass it through a BeamConverter first");
        }
        expected.forEach(this::addCoordinate);
        fields.add(weight(dialect, 1));
        addSpecies();
        beam.records().stream()
                .map(ParticleRecord::name)
                .filter(name -> name.indexOf('/') > 0)
                .forEach(name -> groups.putIfAbsent(name.substring(0, name.indexOf('/')), record(new double[0], 0, 0)));
        SortedMap<String, Attributes> ancestors = new TreeMap<>(Map.of("/", root(path), path, speciesAttributes()));
        if (path.startsWith("/data/")) {
            ancestors.put(
                    path.substring(0, path.indexOf("/particles")),
                    Attributes.NONE.with("time", iterationTime).with("dt", 1).with("timeUnitSI", 1));
        }
        return new Template(
                dialect, path, ancestors, groups, fields, 1, dialect == Dialect.BASE, List.of(), Optional.empty());
    }

    private static boolean isId(ParticleRecord record) {
        return record.name().equals(ParticleRecord.ID) || record.name().equals(ParticleRecord.PARENT_ID);
    }

    private void addCoordinate(Coordinate coordinate) {
        String path = coordinate.name();
        Attributes own = path.equals("time") ? record(TIME, 0, 0) : Attributes.NONE;
        fields.add(Field.of(
                path, Field.Role.COORDINATE, own.with("unitSI", dialect == Dialect.IMPACTX ? 1 : coordinate.unitSI())));
        if (!path.startsWith("momentum")) {
            addConstant(Template.offsetOf(path), own, coordinate.offsetSI() / coordinate.unitSI());
        }
    }

    private void addSpecies() {
        if (dialect == Dialect.BEAM_PHYSICS) {
            fields.add(Field.of(
                            Template.STATUS,
                            Field.Role.STATUS,
                            record(new double[0], 0, 0).with("unitSI", 1))
                    .as(Datatype.integer(4, true)));
        }
        if (dialect == Dialect.IMPACTX) {
            addConstant("qm", record(new double[] {0, -1, 1, 1}, 0, 0), species.chargeCoulombs() / species.massKg());
            // ImpactX's source element crashes on a file without spin.
            groups.put("spin", record(new double[0], 0, 0));
            Stream.of("spin/x", "spin/y", "spin/z")
                    .filter(axis -> beam.indexOfRecord(axis) < 0)
                    .forEach(axis -> addConstant(axis, Attributes.NONE, 0));
            if (beam.indexOfRecord(ParticleRecord.ID) < 0) {
                fields.add(Field.of(
                                ParticleRecord.ID,
                                Field.Role.AMREX_ID,
                                record(new double[0], 0, 0).with("unitSI", 1))
                        .as(Datatype.integer(8, false)));
            }
        } else if (dialect == Dialect.BASE || Species.named(species.name()).isEmpty()) {
            addConstant("charge", record(CHARGE, 0, 1), species.chargeCoulombs());
            addConstant("mass", record(new double[] {0, 1}, 0, 1), species.massKg());
        }
    }

    private void addConstant(String path, Attributes attributes, double value) {
        fields.add(Field.of(
                path, Field.Role.CONSTANT, attributes.with("value", value).with("unitSI", 1)));
    }

    private Attributes speciesAttributes() {
        Attributes attributes = beam.frequencyHz().isPresent()
                ? Attributes.NONE.with(FREQUENCY, beam.frequencyHz().getAsDouble())
                : Attributes.NONE;
        double betaGamma = beam.reference().betaGamma().orElse(Double.NaN);
        double z = beam.reference().zMetres().orElse(0);
        if (dialect == Dialect.IMPACTX) {
            double gamma = Math.hypot(1, betaGamma);
            return attributes
                    .with("beta_gamma_ref", betaGamma)
                    .with("beta_ref", betaGamma / gamma)
                    .with("gamma_ref", gamma)
                    .with("mass_ref", species.massKg())
                    .with("charge_ref", species.chargeCoulombs())
                    .with("charge_C", 0)
                    .with("gyromagnetic_anomaly_ref", ANOMALIES.getOrDefault(species.name(), 0.0))
                    .with("s_ref", z)
                    .with("x_ref", 0)
                    .with("y_ref", 0)
                    .with("z_ref", z)
                    .with("t_ref", Units.C * beam.reference().timeSeconds().orElse(0))
                    .with("px_ref", 0)
                    .with("py_ref", 0)
                    .with("pz_ref", betaGamma)
                    .with("pt_ref", -gamma);
        }
        attributes = (betaGamma > 0 ? attributes.with(BETA_GAMMA, betaGamma) : attributes).with(REFERENCE_Z, z);
        return dialect == Dialect.BASE
                ? attributes
                : attributes
                        .with("speciesType", species.name())
                        .with("numParticles", Attribute.int64(0))
                        .with("totalCharge", 0)
                        .with("chargeLive", 0)
                        .with("chargeUnitSI", 1);
    }

    private Attributes root(String path) {
        String basePath = path.startsWith("/data/") ? "/data/%T/" : "/";
        Attributes root = Attributes.NONE
                .with("basePath", basePath)
                .with("particlesPath", "particles/")
                .with("software", "Beamweight")
                .with(
                        "date",
                        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss Z", Locale.ROOT)
                                .format(ZonedDateTime.now(ZoneOffset.UTC)));
        return dialect == Dialect.BEAM_PHYSICS
                ? root.with("openPMD", "2.0.0")
                        .with("openPMDextension", "BeamPhysics;SpeciesType")
                        .with("dataType", "openPMD")
                : root.with("openPMD", "1.1.0")
                        .with("openPMDextension", Attribute.uint32(0))
                        .with("author", "unknown")
                        .with("iterationEncoding", "groupBased")
                        .with("iterationFormat", basePath);
    }
}
