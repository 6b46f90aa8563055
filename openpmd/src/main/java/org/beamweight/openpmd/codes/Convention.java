package org.beamweight.openpmd.codes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Offset;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;
import org.beamweight.openpmd.store.Attributes;

/**
 * What a code means by a species, and what it needs in one that it loads. The methods here follow the base standard,
 * and a code's class overrides those in which it differs. Stateless.
 */
public abstract class Convention {
    /** The value of a polarisation in J s is far below this, and that of one in units of hbar far above. */
    private static final double TINY_SPIN = 1e-25;

    Convention() {}

    /** The records decide first, since a species may sit in a file that has no openPMD attributes at its root. */
    public static Convention of(StoredSpecies stored) {
        return Stream.of(
                        new ImpactX(),
                        new Bmad(),
                        new BeamPhysics(),
                        new HiPace(),
                        new WarpX(),
                        new Warp(),
                        new Smilei(),
                        new PiconGpu(),
                        new Fbpic())
                .filter(code -> code.wrote(stored))
                .findFirst()
                .orElseGet(Standard::new);
    }

    /**
     * The convention in which a format writes a beam afresh.
     *
     * @param format {@code openpmd}, {@code beamphysics}, {@code bmad} or {@code impactx}
     */
    public static Convention named(String format) {
        return switch (format) {
            case Standard.FORMAT -> new Standard();
            case BeamPhysics.FORMAT -> new BeamPhysics();
            case Bmad.FORMAT -> new Bmad();
            case ImpactX.FORMAT -> new ImpactX();
            default -> throw new IllegalArgumentException(format);
        };
    }

    /** The name of the format whose dialect this code's files are in. The dialects' readers reject each other's files. */
    public abstract String dialect();

    /** Whether such files are for openPMD-api, which is strict about attributes. */
    public boolean followsBaseStandard() {
        return true;
    }

    public Set<Layout.Trait> traits() {
        return Set.of(Layout.Trait.NEEDS_SPECIES, Layout.Trait.NEEDS_CHARGE, Layout.Trait.HOLDS_MANY_BEAMS);
    }

    abstract boolean wrote(StoredSpecies stored);

    /** Says what a species that this code wrote means. */
    public final Meaning read(StoredSpecies stored, ReadOptions options) {
        Reading reading = new Reading(stored, options);
        reading.species = species(reading);
        reading.species.ifPresent(species -> {
            reading.beam.species(species);
            reading.described.addAll(Set.of("mass", "charge", "chargeState"));
        });
        Weights weights = weights(reading);
        boolean uncharged = weights.blank();
        if (uncharged) {
            reading.beam.unknown(Unknown.Fact.CHARGE, "all weights in the file are zero");
        }
        if (reading.attribute(Records.FREQUENCY) > 0) {
            reading.beam.frequencyHz(reading.attribute(Records.FREQUENCY));
        }
        stored.coordinates().forEach(column -> reading.described.add(Records.offsetOf(column.path())));
        BeamDescription beam = reading.beam
                .coordinates(stored.coordinates().stream()
                        .map(column -> coordinate(reading, column))
                        .toList())
                .weightUnit(uncharged ? WeightUnit.RELATIVE : weights.unit())
                .reference(reference(reading))
                .assumptions(List.copyOf(reading.assumptions))
                .build();
        return new Meaning(beam, weights, reading.offsets, reading.described, reading.extras, reading.restated);
    }

    /** The unit of a record that is neither a coordinate nor spin. */
    public final Unit unit(StoredSpecies stored, Column column) {
        double scale = unitSI(stored, column);
        return new Unit(column.dimension().orElse(Dimension.NONE), Double.isFinite(scale) && scale != 0 ? scale : 1);
    }

    /** What full polarisation is stored as. Codes state spin as a plain number, in units of hbar, or in J s. */
    public final double fullPolarisation(StoredSpecies stored) {
        for (String axis : ParticleRecord.SPIN) {
            Column spin = stored.numbers(axis).orElse(null);
            double sizeSI =
                    spin == null ? Double.NaN : Math.abs(spin.find(stored.count, v -> Math.abs(v) > 0) * spin.unitSI());
            if (spin != null && sizeSI > 0) {
                // Codes differ in the last digits of hbar.
                double perHbar = Records.HBAR.scaleSI() / spin.unitSI();
                return sizeSI > TINY_SPIN ? 1 / spin.unitSI() : Math.abs(perHbar - 1) < 1e-5 ? 1 : perHbar;
            }
        }
        return Double.NaN;
    }

    double unitSI(StoredSpecies stored, Column column) {
        return column.unitSI();
    }

    Optional<Species> species(Reading reading) {
        StoredSpecies stored = reading.stored;
        String type = stored.attributes().text("speciesType");
        double mass = common(stored, "mass");
        double charge = charge(stored);
        if (mass >= 0 && Double.isFinite(mass + charge)) {
            Species found = Species.identify(mass, charge);
            String name = Species.ofType(type, found.chargeState())
                    .map(typed -> typed.matches(found) ? typed.name() : found.name())
                    .orElse(type.isEmpty() ? found.name() : type.replaceFirst("^other:", ""));
            return Optional.of(new Species(name, mass, charge));
        }
        if (varies(stored, "mass", mass)
                || varies(stored, "charge", charge)
                || varies(stored, "chargeState", common(stored, "chargeState"))) {
            reading.beam.unknown(Unknown.Fact.PARTICLE, "the particles differ in mass or charge");
            reading.options
                    .particle()
                    .ifPresent(given -> reading.assumptions.add(
                            "the file's particles differ in mass or charge, and are all taken to be " + given.name()));
            return Optional.empty();
        }
        double state = Double.isNaN(charge) ? common(stored, "chargeState") : Math.rint(charge / Units.E);
        Optional<Species> species = type.isEmpty() ? reading.speciesByName(mass, charge) : Species.ofType(type, state);
        // Bare arrays, which do not claim to be openPMD, need not be particles of any kind.
        if (species.isEmpty()
                && stored.count > 0
                && (!type.isEmpty() || stored.root().has("openPMD"))) {
            reading.beam.unknown(
                    Unknown.Fact.PARTICLE,
                    type.isEmpty()
                            ? "the file does not state both a mass and a charge"
                            : "the mass and the charge do not follow from the speciesType " + type);
        }
        return species;
    }

    /** The charge of one real particle in C, or NaN. */
    double charge(StoredSpecies stored) {
        return common(stored, "charge");
    }

    /** The SI value for one real particle, if all have the same; else NaN. */
    final double common(StoredSpecies stored, String path) {
        return stored.numbers(path)
                .map(column -> {
                    // A mass may be given as a rest energy. Its other dimensions are mistakes, as in FBPIC's files.
                    boolean energy = column.dimension().equals(Optional.of(Dimension.ENERGY));
                    return stored.common(column, stored.weight().orElse(null), column.weightPower())
                            * unitSI(stored, column)
                            / (energy ? Units.C * Units.C : 1);
                })
                .orElse(Double.NaN);
    }

    private static boolean varies(StoredSpecies stored, String path, double common) {
        return stored.count > 0 && stored.numbers(path).isPresent() && Double.isNaN(common);
    }

    Weights weights(Reading reading) {
        StoredSpecies stored = reading.stored;
        Column weight = stored.weight().orElse(null);
        if (weight == null) {
            reading.assumptions.add(
                    "there is no weighting record, so each row is taken for one real particle; --charge overrides it");
            return Weights.of("weighting", WeightUnit.PARTICLES);
        }
        double first = weight.find(stored.count, w -> w != 0 && !Double.isNaN(w));
        boolean blank =
                Double.isNaN(first) && weight.find(stored.count, w -> true) == 0 && hasBunchesWithoutCharge(reading);
        return new Weights(weight.path(), weightUnit(reading, weight), first < 0 ? -1 : 1, blank, weight.unitSI());
    }

    /** Whether weights that are all zero leave the particles in the beam. */
    boolean hasBunchesWithoutCharge(Reading reading) {
        return reading.options.chargeCoulombs().isPresent()
                || reading.options.stated().get(JobOption.CURRENT).isPresent();
    }

    WeightUnit weightUnit(Reading reading, Column weight) {
        return StatedUnits.weightUnit(reading, weight, Math.abs(unitSI(reading.stored, weight)));
    }

    Coordinate coordinate(Reading reading, Column column) {
        StoredSpecies stored = reading.stored;
        double unit = unitSI(stored, column);
        double offsetSI = 0;
        Column offset = stored.numbers(Records.offsetOf(column.path())).orElse(null);
        if (offset != null) {
            double base = stored.firstLive(offset);
            base = Double.isNaN(base) ? 0 : base;
            offsetSI = base * unitSI(stored, offset);
            if (!offset.isConstant()) {
                reading.offsets.put(column.path(), new Offset(offset.path(), base, unitSI(stored, offset) / unit));
            }
        }
        return StatedUnits.coordinate(reading, column, unit, offsetSI);
    }

    ReferenceParticle reference(Reading reading) {
        return ReferenceParticle.of(
                reading.attribute(Records.BETA_GAMMA), seconds(reading), reading.attribute(Records.REFERENCE_Z));
    }

    /** The time that the particles' own times count from, or that they all are at. */
    double seconds(Reading reading) {
        StoredSpecies stored = reading.stored;
        if (stored.component("time").isPresent()) {
            return liveValue(stored, "timeOffset");
        }
        double delay = stored.groups.getOrDefault("position", Attributes.NONE).number("timeOffset", 0);
        return stored.ancestors.values().stream()
                .filter(group -> group.has("time"))
                .mapToDouble(group -> (group.number("time", 0) + delay) * group.number("timeUnitSI", 1))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The SI value in the first live row, or NaN. A lost row keeps that of the place where it was lost. */
    final double liveValue(StoredSpecies stored, String path) {
        return stored.numbers(path)
                .map(column -> stored.firstLive(column) * unitSI(stored, column))
                .orElse(Double.NaN);
    }

    /** The coordinates that this code takes, for a beam that has a species and a reference particle. */
    public abstract List<Coordinate> coordinates(BeamDescription beam);

    /** The layout of a beam that comes from another format, or from memory. */
    public final Template template(BeamDescription beam, Places places) {
        Draft draft = new Draft(beam, places);
        if (!coordinates(beam).equals(beam.coordinates())) {
            throw new BeamweightException(
                    "the beam is not in the coordinates of " + dialect() + "; pass it through a BeamConverter first");
        }
        return layOut(draft);
    }

    abstract Template layOut(Draft draft);

    /** The layout for a user who asks for this format by name: one that leaves nothing to a reader's good will. */
    public Template completed(Template template, BeamDescription beam, Places places) {
        return template;
    }

    /** Measures what this code stores about a species' particles, beyond their number and charge. */
    public Optional<Tally> tally() {
        return Optional.empty();
    }

    /** Says what the decks of the codes that load this file need, and where a code will misread it. */
    public abstract void advise(Advice advice);
}
