package org.beamweight.host.worker;

import java.util.Arrays;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.host.text.Json;

/** A beam's description as JSON, in SI units. What is unknown is null. */
final class Descriptions {
    private Descriptions() {}

    static BeamDescription decode(Fields json) {
        Fields facts = json.object("facts");
        BeamDescription.Builder beam = BeamDescription.named(facts.text("name"))
                .count((long) json.number("count"))
                .coordinates(json.list("coordinates", Fields.class).stream()
                        .map(Descriptions::coordinate)
                        .toList())
                .records(json.list("records", Fields.class).stream()
                        .map(Descriptions::record)
                        .toList())
                .weightUnit(new WeightUnit(WeightUnit.Kind.valueOf(json.text("weight_unit")), 1))
                .reference(ReferenceParticle.of(
                        facts.number("reference_betagamma"), facts.number("reference_t"), facts.number("reference_z")));
        beam.independentShare(IndependentShare.orWhole(facts.number("independent_share")));
        if (facts.has("iteration")) {
            beam.iteration((long) facts.number("iteration"));
        }
        if (facts.has("frequency")) {
            beam.frequencyHz(facts.number("frequency"));
        }
        if (facts.has("mass")) {
            Species found = Species.identify(facts.number("mass"), facts.number("charge"));
            beam.species(new Species(
                    facts.has("particle") ? facts.text("particle") : found.name(),
                    found.massKg(),
                    found.chargeCoulombs()));
        }
        return beam.build();
    }

    static Json encode(BeamDescription beam) {
        Json facts = new Json()
                .put("name", beam.name())
                .put("independent_share", beam.independentShare())
                .put("frequency", beam.frequencyHz().orElse(Double.NaN))
                .put("reference_betagamma", beam.reference().betaGamma().orElse(Double.NaN))
                .put("reference_t", beam.reference().timeSeconds().orElse(Double.NaN))
                .put("reference_z", beam.reference().zMetres().orElse(Double.NaN));
        beam.iteration().ifPresent(iteration -> facts.put("iteration", iteration));
        beam.species()
                .ifPresent(species -> facts.put("particle", species.name())
                        .put("mass", species.massKg())
                        .put("charge", species.chargeCoulombs()));
        return new Json()
                .put("facts", facts)
                .put("count", beam.count())
                .put(
                        "coordinates",
                        beam.coordinates().stream().map(Descriptions::json).toList())
                .put("records", beam.records().stream().map(Descriptions::json).toList())
                .put("weight_unit", beam.weightUnit().kind())
                .put("weight_scale", beam.weightUnit().scale());
    }

    /** A coordinate goes by its symbol in the vocabulary. Under any other name it is one of unknown meaning. */
    private static Coordinate coordinate(Fields json) {
        Quantity quantity = Variable.withSymbol(json.text("name"))
                .flatMap(Variable::quantity)
                .orElse(Quantity.OTHER);
        return new Coordinate(json.text("name"), quantity, json.number("scale"), json.number("offset"));
    }

    private static Json json(Coordinate coordinate) {
        // A file's x in a unit that is unknown must not pass for x in metres.
        String other = coordinate.name() + (Variable.named(coordinate.name()).isPresent() ? " (as stored)" : "");
        return new Json()
                .put(
                        "name",
                        Variable.of(coordinate.quantity()).map(Variable::symbol).orElse(other))
                .put("scale", coordinate.unitSI())
                .put("offset", coordinate.offsetSI());
    }

    private static ParticleRecord record(Fields json) {
        double[] powers = json.list("dimension", Double.class).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new ParticleRecord(json.text("name"), ParticleRecord.Type.valueOf(json.text("type")), Optional.empty())
                .withUnit(new Unit(Dimension.of(powers), json.number("scale")));
    }

    private static Json json(ParticleRecord record) {
        Unit unit = record.unit().orElse(Unit.ONE);
        return new Json()
                .put("name", record.name())
                .put("type", record.type())
                .put("scale", unit.scaleSI())
                .put(
                        "dimension",
                        Arrays.stream(unit.dimension().powers()).boxed().toList());
    }
}
