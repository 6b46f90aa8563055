package org.beamweight.openpmd.codes;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;
import org.beamweight.openpmd.store.Attributes;

/** The layout of a species that comes from another format or from memory, while a convention puts it together. */
final class Draft {
    /** A record of one of these names would change what the species means to a reader. */
    private static final Set<String> RESERVED = Set.of(
            "position",
            "positionOffset",
            "momentum",
            "momentumOffset",
            "time",
            "timeOffset",
            "weight",
            "weighting",
            "mass",
            "charge",
            "chargeState",
            "totalMomentum",
            "totalMomentumOffset",
            Records.STATUS,
            Records.PATCHES);

    final BeamDescription beam;
    final Species species;
    final Places places;
    Attributes attributes;

    private final List<Field> fields = new ArrayList<>();
    private final List<Coordinate> coordinates = new ArrayList<>();
    private final SortedMap<String, Attributes> groups = new TreeMap<>();

    Draft(BeamDescription beam, Places places) {
        this.beam = beam;
        this.places = places;
        species = beam.species()
                .orElseThrow(() -> new BeamweightException("openPMD needs the particle type; give it with --particle")
                        .about(JobOption.PARTICLE));
        attributes = beam.frequencyHz().isPresent()
                ? Attributes.NONE.with(Records.FREQUENCY, beam.frequencyHz().getAsDouble())
                : Attributes.NONE;
    }

    /** x, y and z in metres, then the momenta in a unit. */
    static List<Coordinate> cartesian(BeamDescription beam, double momentumUnitSI) {
        return List.of(
                new Coordinate("position/x", Quantity.X, 1, 0),
                new Coordinate("position/y", Quantity.Y, 1, 0),
                new Coordinate(
                        "position/z", Quantity.Z, 1, beam.reference().zMetres().orElse(0)),
                new Coordinate("momentum/x", Quantity.PX, momentumUnitSI, 0),
                new Coordinate("momentum/y", Quantity.PY, momentumUnitSI, 0),
                new Coordinate("momentum/z", Quantity.PZ, momentumUnitSI, 0));
    }

    /** The root of a file that claims a version of the standard. */
    static Attributes root(String version, String basePath) {
        return Attributes.NONE
                .with("openPMD", version)
                .with("basePath", basePath)
                .with("particlesPath", "particles/")
                .with("software", "Beamweight")
                .with(
                        "date",
                        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss Z", Locale.ROOT)
                                .format(ZonedDateTime.now(ZoneOffset.UTC)));
    }

    void add(Field field) {
        fields.add(field);
    }

    /**
     * Adds the beam's coordinates. Positions are absolute, because some codes ignore their offsets; a time counts from
     * the reference particle's, which is its offset.
     *
     * @param unitSI the unit that the file states for a coordinate
     * @param delaySeconds how much later than its iteration the beam is
     */
    void addCoordinates(ToDoubleFunction<Coordinate> unitSI, Dimension momentum, double delaySeconds) {
        groups.put("position", Records.intensive(Dimension.LENGTH).with("timeOffset", delaySeconds));
        groups.put("positionOffset", Records.intensive(Dimension.LENGTH).with("timeOffset", delaySeconds));
        groups.put("momentum", Records.extensive(momentum).with("timeOffset", delaySeconds));
        for (Coordinate given : beam.coordinates()) {
            Coordinate stored = given.quantity() == Quantity.Z ? given.withOffset(0) : given;
            String path = stored.name();
            Attributes own = path.equals("time") ? Records.intensive(Dimension.TIME) : Attributes.NONE;
            coordinates.add(stored);
            add(Field.of(path, Field.Role.COORDINATE, own.with("unitSI", unitSI.applyAsDouble(stored))));
            if (!path.startsWith("momentum")) {
                add(Field.constant(Records.offsetOf(path), own, stored.offsetSI() / stored.unitSI()));
            }
        }
    }

    /** Adds the reference particle, in attributes of our own. */
    void addReference() {
        beam.reference().betaGamma().ifPresent(value -> attributes = attributes.with(Records.BETA_GAMMA, value));
        attributes =
                attributes.with(Records.REFERENCE_Z, beam.reference().zMetres().orElse(0));
    }

    boolean hasSpin() {
        return ParticleRecord.SPIN.stream().anyMatch(axis -> beam.indexOfRecord(axis) >= 0);
    }

    /** Adds all three components of the polarisation, since a code that reads one needs the others. */
    void addSpin(Unit unit) {
        Attributes own = Records.intensive(unit.dimension()).with("unitSI", unit.scaleSI());
        groups.put("spin", Records.intensive(unit.dimension()));
        for (String axis : ParticleRecord.SPIN) {
            int index = beam.indexOfRecord(axis);
            add(
                    index < 0
                            ? Field.constant(axis, own, 0)
                            : Records.field(beam.records().get(index), unit));
        }
    }

    /** The template, with the beam's other records. */
    Template build(String path, Attributes root, Weights weights, boolean hasPatches) {
        add(Records.weights(weights));
        Set<String> taken = new HashSet<>(groups.keySet());
        fields.forEach(field -> taken.add(field.path()));
        for (ParticleRecord record : beam.records()) {
            String group = Records.recordOf(record.name());
            boolean component = !group.equals(record.name());
            if (record.type() == ParticleRecord.Type.OPAQUE
                    || !record.name().matches("[^/]+(/[^/]+)*")
                    || RESERVED.contains(group)
                    || component && taken.contains(group) && !groups.containsKey(group)
                    || !taken.add(record.name())) {
                continue;
            }
            Unit unit = record.unit().orElse(Unit.ONE);
            add(Records.field(record, unit));
            if (component) {
                groups.putIfAbsent(group, Records.intensive(unit.dimension()));
                taken.add(group);
            }
        }
        SortedMap<String, Attributes> ancestors = new TreeMap<>(Map.of("/", root, path, attributes));
        if (path.startsWith("/data/")) {
            ancestors.put(
                    Places.iterationOf(beam),
                    Attributes.NONE
                            .with("time", places.secondsOf(beam))
                            .with("dt", 1)
                            .with("timeUnitSI", 1));
        }
        return new Template(path, ancestors, groups, fields, coordinates, Map.of(), weights, hasPatches);
    }
}
