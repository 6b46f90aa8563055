package org.beamweight.openpmd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.store.Attributes;

/** Reads what a stored species means: its particle, its units, and its reference particle. */
final class Physics {
    private static final Map<String, Quantity> QUANTITIES = Map.of(
            "position/x",
            Quantity.X,
            "position/y",
            Quantity.Y,
            "position/z",
            Quantity.Z,
            "time",
            Quantity.T,
            "momentum/x",
            Quantity.PX,
            "momentum/y",
            Quantity.PY,
            "momentum/z",
            Quantity.PZ);

    private final StoredSpecies stored;
    private final List<String> assumptions = new ArrayList<>();

    private Physics(StoredSpecies stored) {
        this.stored = stored;
    }

    /** The description, without records or origin. */
    static BeamDescription describe(StoredSpecies stored) {
        Physics physics = new Physics(stored);
        BeamDescription.Builder beam =
                place(stored.path, stored.attributes().text("speciesType")).count(stored.count);
        Optional<Species> species = physics.species(beam.build().name());
        species.ifPresent(beam::species);
        List<Coordinate> coordinates = stored.coordinates().stream()
                .map(component -> physics.coordinate(component, species))
                .toList();
        double frequency = stored.attributes().number(FreshTemplates.FREQUENCY, 0);
        if (frequency > 0) {
            beam.frequencyHz(frequency);
        }
        return beam.coordinates(coordinates)
                .weightUnit(physics.weightUnit())
                .reference(physics.reference())
                .assumptions(physics.assumptions)
                .build();
    }

    /** The name and the iteration that a group's path gives. */
    static BeamDescription.Builder place(String path, String speciesType) {
        String last = path.substring(path.lastIndexOf('/') + 1);
        boolean anonymous = last.isEmpty() || last.equals("particles") || isIteration(last);
        BeamDescription.Builder beam = BeamDescription.named(
                        !anonymous ? last : speciesType.isEmpty() ? "beam" : speciesType)
                .path(path);
        Stream.of(path.split("/"))
                .filter(Physics::isIteration)
                .findFirst()
                .ifPresent(step -> beam.iteration(Long.parseLong(step)));
        return beam;
    }

    private static boolean isIteration(String step) {
        return !step.isEmpty() && step.length() <= 18 && step.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private Optional<Species> species(String name) {
        Attributes attributes = stored.attributes();
        double mass = attributes.number("mass_ref", commonValue("mass"));
        double charge = attributes.number("charge_ref", commonValue("charge"));
        if (mass >= 0 && Double.isFinite(mass + charge)) {
            Species found = Species.identify(mass, charge);
            String type = attributes.text("speciesType");
            return Optional.of(type.isEmpty() ? found : new Species(type, mass, charge));
        }
        // Particles of different kinds, such as ions in several charge states, have no one species.
        if (stored.component("mass").isPresent() && stored.component("charge").isPresent()) {
            return Optional.empty();
        }
        return Species.named(attributes.text("speciesType"))
                .or(() -> Species.named(name).map(named -> {
                    assumptions.add("the particle is taken to be " + named.name()
                            + " from the group's name; --particle overrides it");
                    return named;
                }));
    }

    /** The SI value for one real particle, if all have the same; else NaN. */
    private double commonValue(String name) {
        Column component = stored.components.get(name);
        if (component == null
                || !component.isNumbers()
                || !component.isConstant() && component.array().length() != stored.count) {
            return Double.NaN;
        }
        long count = component.isConstant() && component.weightPower() == 0 ? 1 : stored.count;
        double[] values = new double[(int) Math.min(count, ParticleBlock.DEFAULT_CAPACITY)];
        double[] weights = new double[values.length];
        Optional<Column> weight = stored.weight().filter(any -> component.weightPower() != 0);
        double common = Double.NaN;
        for (long first = 0; first < count; first += values.length) {
            int rows = (int) Math.min(values.length, count - first);
            component.read(first, rows, values);
            if (weight.isPresent()) {
                weight.get().read(first, rows, weights);
            }
            for (int i = 0; i < rows; i++) {
                double value = weight.isEmpty()
                        ? values[i]
                        : values[i]
                                / Math.pow(Math.abs(weights[i] * weight.get().unitSI()), component.weightPower());
                common = Double.isFinite(common) ? common : value;
                if (Double.isFinite(value) && Math.abs(value - common) > 1e-5 * Math.abs(common)) {
                    return Double.NaN;
                }
            }
        }
        return common * component.unitSI();
    }

    private Coordinate coordinate(Column component, Optional<Species> species) {
        String path = component.path();
        double unit = component.unitSI();
        double offset = offset(Template.offsetOf(path));
        if (stored.dialect != Dialect.IMPACTX || path.equals("position/x") || path.equals("position/y")) {
            return new Coordinate(
                    path, QUANTITIES.getOrDefault(path, Quantity.OTHER), unit, Double.isNaN(offset) ? 0 : offset);
        }
        if (path.equals("position/t")) {
            return new Coordinate(path, Quantity.T, unit / Units.C, Double.isNaN(offset) ? 0 : offset / Units.C);
        }
        double betaGamma = impactXBetaGamma();
        if (species.isEmpty() || !(betaGamma * species.get().massKg() > 0) || !path.startsWith("momentum/")) {
            return new Coordinate(path, Quantity.OTHER, unit, 0);
        }
        Coordinate momentum = FreshTemplates.impactXMomentum(path, species.get(), betaGamma);
        return new Coordinate(path, momentum.quantity(), momentum.unitSI() * unit, momentum.offsetSI());
    }

    /** A constant offset in SI units, or the first of a varying one; NaN if there is none. */
    private double offset(String path) {
        return stored.component(path)
                .filter(Column::isNumbers)
                .filter(c -> c.isConstant() || c.array().length() == stored.count)
                .map(c -> c.find(stored.count, Double::isFinite) * c.unitSI())
                .orElse(Double.NaN);
    }

    private double impactXBetaGamma() {
        double gamma = -stored.attributes().number("pt_ref", Double.NaN);
        return stored.attributes().number("beta_gamma_ref", Math.sqrt(gamma * gamma - 1));
    }

    private WeightUnit weightUnit() {
        Optional<Column> weight = stored.weight();
        if (weight.isPresent()) {
            boolean coulombs = weight.get().path().equals("weight") && !isPlainCount(weight.get());
            return new WeightUnit(
                    coulombs ? WeightUnit.Kind.COULOMBS : WeightUnit.Kind.PARTICLES,
                    Math.abs(weight.get().unitSI()));
        }
        if (stored.dialect != Dialect.BEAM_PHYSICS) {
            return WeightUnit.PARTICLES;
        }
        double charge = Math.abs(stored.attributes().number("totalCharge", 0)
                * stored.attributes().number("chargeUnitSI", 1));
        return charge > 0 && stored.count > 0
                ? new WeightUnit(WeightUnit.Kind.COULOMBS, charge / stored.count)
                : WeightUnit.RELATIVE;
    }

    /** Some writers mark coulombs as dimensionless, so the size has to agree: no macro-particle carries a millicoulomb. */
    private boolean isPlainCount(Column weight) {
        boolean dimensionless = weight.attributes()
                .get("unitDimension")
                .filter(d -> DoubleStream.of(d.numbers()).allMatch(power -> power == 0))
                .isPresent();
        return dimensionless && Math.abs(weight.find(stored.count, w -> w != 0) * weight.unitSI()) > 1e-3;
    }

    private ReferenceParticle reference() {
        Attributes attributes = stored.attributes();
        if (stored.dialect == Dialect.IMPACTX) {
            return ReferenceParticle.of(
                    impactXBetaGamma(), offset("positionOffset/t") / Units.C, attributes.number("s_ref", Double.NaN));
        }
        double time = offset("timeOffset");
        if (stored.component("time").isEmpty()) {
            double delay =
                    stored.groups.getOrDefault("position", Attributes.NONE).number("timeOffset", 0);
            time = stored.ancestors.values().stream()
                    .filter(group -> group.has("time"))
                    .mapToDouble(group -> (group.number("time", 0) + delay) * group.number("timeUnitSI", 1))
                    .findFirst()
                    .orElse(Double.NaN);
        }
        double momentum = offset("totalMomentumOffset");
        double mass = Species.named(attributes.text("speciesType"))
                .map(Species::massKg)
                .orElse(Double.NaN);
        return ReferenceParticle.of(
                attributes.number(FreshTemplates.BETA_GAMMA, momentum / (mass * Units.C)),
                time,
                attributes.number(FreshTemplates.REFERENCE_Z, Double.NaN));
    }
}
