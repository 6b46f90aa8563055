package org.beamweight.openpmd.codes;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.api.Coordinate;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.species.Weights;

/**
 * Smilei's tracked particles. Every unit follows from the deck's reference frequency, which is 1/timeUnitSI, and is
 * worked out here: up to release 5.1 the weight's stated unit is false. With D axes, a weight of 1 is N (c/omega)^D real
 * particles, where N is the critical density.
 */
public final class Smilei extends Standard {
    /** The unit of momentum in kg m/s, for ions too. */
    public static final double ELECTRON_MC = Species.ELECTRON.massKg() * Units.C;

    private static final String WEIGHT = "weight";
    private static final List<String> AXES = List.of("x", "y", "z");

    /** Releases before 4.2 store the momentum over the particle's own mc. */
    private static final Pattern WITHOUT_MASS = Pattern.compile("v?([1-3]\\.\\d+|4\\.[01])(\\D.*)?");

    Smilei() {}

    /** Whether a tracked species has the weights and the positions that Smilei needs to start from it. */
    public static boolean isWhole(Template template) {
        return template.weights().path().equals(WEIGHT)
                && AXES.stream()
                        .allMatch(axis -> template.field("position/" + axis).isPresent()
                                == template.field("positionOffset/" + axis).isPresent());
    }

    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.root().text("software").equals("Smilei");
    }

    /** The file has no mass, but its charge state can contradict the user. */
    @Override
    Optional<Species> species(Reading reading) {
        double state = Math.rint(charge(reading.stored) / Units.E);
        reading.options
                .particle()
                .filter(given -> Math.abs(given.chargeState() - state) > 0)
                .ifPresent(given -> reading.options
                        .notes()
                        .accept("the file's charge state is " + (int) state + ", which " + given.name() + " replaces"));
        return super.species(reading);
    }

    @Override
    Weights weights(Reading reading) {
        StoredSpecies stored = reading.stored;
        List<String> missing = Stream.concat(
                        AXES.stream().limit(axes(stored)).map(axis -> "position/" + axis),
                        AXES.stream().map(axis -> "momentum/" + axis))
                .filter(path -> stored.component(path).isEmpty())
                .toList();
        if (stored.count > 0 && !missing.isEmpty()) {
            reading.assumptions.add("not dumped, and so taken as 0 where needed: " + String.join(", ", missing));
        }
        if (stored.weight().isPresent()) {
            return super.weights(reading);
        }
        reading.assumptions.add(
                "the weights were not dumped, so all rows count alike; every figure is wrong if they differed");
        return Weights.of("weighting", StatedUnits.relative(reading, "not among the tracked attributes"));
    }

    @Override
    WeightUnit weightUnit(Reading reading, Column weight) {
        if (!weight.path().equals(WEIGHT)) {
            return super.weightUnit(reading, weight);
        }
        int axes = axes(reading.stored);
        return axes < 3
                ? StatedUnits.perMissingAxes(reading, axes)
                : units(reading)
                        .map(units -> new WeightUnit(WeightUnit.Kind.PARTICLES, units.particlesPerCube()))
                        .orElse(WeightUnit.RELATIVE);
    }

    @Override
    Coordinate coordinate(Reading reading, Column column) {
        Coordinate stated = super.coordinate(reading, column);
        int axis = AXES.indexOf(column.path().replaceFirst("^momentum/", ""));
        if (axis >= 0) {
            return WITHOUT_MASS
                            .matcher(reading.stored.root().text("softwareVersion"))
                            .matches()
                    ? new Coordinate(
                            stated.name(),
                            List.of(Quantity.UX, Quantity.UY, Quantity.UZ).get(axis),
                            1,
                            0)
                    : new Coordinate(stated.name(), stated.quantity(), ELECTRON_MC, 0);
        }
        PlasmaUnits units = units(reading).orElse(null);
        if (units == null) {
            return reading.undetermined(
                    column, Unknown.Fact.PLASMA_DENSITY, "Smilei's deck has no reference_angular_frequency_SI");
        }
        reading.beam.plasmaUnits(units);
        // The file's units are those of 1 rad/s, and must not reach the output.
        reading.restated |= secondsPerUnit(reading.stored) == 1;
        return new Coordinate(stated.name(), stated.quantity(), units.skinDepthMetres(), 0);
    }

    @Override
    double seconds(Reading reading) {
        return super.seconds(reading)
                / secondsPerUnit(reading.stored)
                / units(reading).map(PlasmaUnits::angularFrequency).orElse(Double.NaN);
    }

    /** The file's own frequency goes first, since a stated density may be meant for the output. */
    private static Optional<PlasmaUnits> units(Reading reading) {
        double seconds = secondsPerUnit(reading.stored);
        return seconds == 1 ? reading.options.plasmaUnits() : Optional.of(PlasmaUnits.ofAngularFrequency(1 / seconds));
    }

    private static double secondsPerUnit(StoredSpecies stored) {
        return stored.ancestors.values().stream()
                .filter(group -> group.has("timeUnitSI"))
                .mapToDouble(group -> group.number("timeUnitSI", 1))
                .findFirst()
                .orElse(1);
    }

    /** The offsets are there even if the positions are not tracked. A cylindrical run has three. */
    private static int axes(StoredSpecies stored) {
        return (int) AXES.stream()
                .filter(axis -> stored.component("positionOffset/" + axis).isPresent()
                        || stored.component("position/" + axis).isPresent())
                .count();
    }
}
