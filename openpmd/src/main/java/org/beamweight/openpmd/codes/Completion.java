package org.beamweight.openpmd.codes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Scale;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;
import org.beamweight.openpmd.store.Attributes;

/**
 * Brings a species of the base standard into the one form that every plasma code loads rightly: at the standard's
 * path, with absolute positions, SI momenta of one real particle, a weighting, a mass and a charge. What the beam
 * leaves unknown stays as it is stored.
 */
final class Completion {
    private static final Map<Quantity, Quantity> MOMENTA =
            Map.of(Quantity.UX, Quantity.PX, Quantity.UY, Quantity.PY, Quantity.UZ, Quantity.PZ);

    private Completion() {}

    static Template of(Template template, BeamDescription beam, Places places) {
        Template complete =
                RequiredAttributes.place(template.path()).isPresent() ? template : moved(template, beam, places);
        for (Coordinate coordinate : template.coordinates()) {
            complete = withPlain(complete, coordinate, beam);
        }
        complete = withWeighting(complete, beam);
        for (Field field : beam.species().map(Records::massAndCharge).orElse(List.of())) {
            if (complete.field(field.path())
                    .filter(old -> old.role() == Field.Role.CONSTANT)
                    .isEmpty()) {
                complete = complete.with(field);
            }
        }
        return complete;
    }

    private static Template moved(Template template, BeamDescription beam, Places places) {
        String iteration = Places.iterationOf(beam);
        String path = places.pathIn(iteration, beam.name());
        Attributes times = template.iteration().map(template.ancestors()::get).orElse(Attributes.NONE);
        return template.at(
                path,
                new TreeMap<>(Map.of(
                        "/",
                        template.root(),
                        iteration,
                        times.without(
                                name -> !Set.of("time", "dt", "timeUnitSI").contains(name)),
                        path,
                        template.attributes())));
    }

    private static Template withPlain(Template template, Coordinate stored, BeamDescription beam) {
        String record = Records.recordOf(stored.name());
        double factor = MOMENTA.containsKey(stored.quantity()) ? new Kinematics(beam).massKg() * Units.C : 1;
        if (stored.quantity() == Quantity.OTHER || stored.quantity() == Quantity.T || !(factor > 0)) {
            return template;
        }
        Coordinate plain = new Coordinate(
                stored.name(), MOMENTA.getOrDefault(stored.quantity(), stored.quantity()), stored.unitSI() * factor, 0);
        Field field = template.field(stored.name()).orElseThrow();
        String offset = Records.offsetOf(stored.name());
        boolean position = record.equals("position");
        Attributes usual = position ? Records.intensive(Dimension.LENGTH) : Records.extensive(Dimension.MOMENTUM);
        UnaryOperator<Attributes> standard = old -> old.withAll(usual.without("timeOffset"::equals));
        Template changed = template.with(plain)
                .with(field.with(field.attributes()
                                .without("unitDimension"::equals)
                                .with("unitSI", plain.unitSI()))
                        .with(Scale.NONE))
                .withGroup(record, standard)
                .without(offset::equals);
        if (position) {
            return changed.with(Field.constant(offset, Attributes.NONE, 0)).withGroup("positionOffset", standard);
        }
        return changed.fields().stream().anyMatch(other -> other.path().startsWith("momentumOffset/"))
                ? changed
                : changed.without("momentumOffset"::equals);
    }

    private static Template withWeighting(Template template, BeamDescription beam) {
        Weights stored = template.weights();
        boolean plain = stored.path().equals("weighting")
                && stored.sign() > 0
                && stored.unit()
                        .equals(new WeightUnit(
                                WeightUnit.Kind.PARTICLES,
                                Math.abs(template.weight().unitSI())));
        Weights counted = Weights.of("weighting", WeightUnit.PARTICLES);
        if (plain || counted.factorFor(beam).isEmpty()) {
            return template;
        }
        // A mass that is that of the macro-particle goes with the weights that it was in proportion to.
        boolean macro = stored.path().equals("charge") || stored.path().equals("mass");
        return (macro ? template.without("mass"::equals) : template).with(counted);
    }
}
