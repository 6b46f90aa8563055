package org.beamweight.bundle.edit;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/**
 * The weighted centre of one beam or of several, in the variables that are to be recentred.
 *
 * @param coulombs the charge, or 0 where there is none or it is unknown
 * @param weight the sum of the weights, in real particles if the beam counts those
 */
public record Centroid(Map<Variable, Place> places, double coulombs, double weight) implements Serializable {
    /** A mean in SI units. It is split in two, so that a short bunch far from zero keeps its digits. */
    record Place(double origin, double rest) implements Serializable {
        double value() {
            return origin + rest;
        }

        /** A position, measured from this place. */
        double from(double position) {
            return position - origin - rest;
        }
    }

    /** Takes a pass for the positions, and another if there are slopes among the names. */
    public static Centroid of(List<String> names, ParticleSource source, Scanners scanners) {
        BeamDescription beam = source.description();
        Kinematics kinematics = new Kinematics(beam);
        Scanner scanner = scanners.of(source);
        Survey survey = Survey.of(scanner);
        Map<Variable, Place> places = new EnumMap<>(Variable.class);
        Gauge slopes = null;
        for (String name : names) {
            Variable variable = Variable.withSymbol(name).orElseThrow();
            if (variable != Variable.XP && variable != Variable.YP) {
                places.put(variable, position(variable, beam, survey));
                continue;
            }
            kinematics.missing(variable).ifPresent(fact -> {
                throw refusal("to recentre " + name + " needs what the source does not state: " + fact);
            });
            slopes = slopes == null ? Gauge.of(scanner, Variable.XP, Variable.YP) : slopes;
            if (!(slopes.sigma(variable) < 1)) {
                throw refusal("the particles do not travel together along z, so " + name
                        + " has no centre; take the bunch out with a cut first");
            }
            places.put(variable, new Place(0, slopes.mean(variable)));
        }
        return new Centroid(
                places,
                beam.coulombsPerWeight().orElse(0) * survey.totalWeight(),
                beam.weightUnit().scale() * survey.totalWeight());
    }

    /** The centre of several beams. Each counts by its charge, or by its weights if any has no known charge. */
    public static Centroid common(List<Centroid> beams) {
        ToDoubleFunction<Centroid> share =
                beams.stream().allMatch(beam -> beam.coulombs > 0) ? Centroid::coulombs : Centroid::weight;
        double total = beams.stream().mapToDouble(share).sum();
        Map<Variable, Place> places = new EnumMap<>(Variable.class);
        beams.get(0).places.forEach((variable, first) -> {
            double rest = 0;
            for (Centroid beam : beams) {
                Place own = beam.place(variable);
                rest += (own.origin - first.origin + own.rest) * (share.applyAsDouble(beam) / total);
            }
            places.put(variable, new Place(first.origin, rest));
        });
        return new Centroid(
                places,
                beams.stream().mapToDouble(Centroid::coulombs).sum(),
                beams.stream().mapToDouble(Centroid::weight).sum());
    }

    Place place(Variable variable) {
        return Objects.requireNonNull(places.get(variable));
    }

    /** The coordinate that holds a position or the time, or -1. A phase stands in for the time. */
    static int column(Variable position, BeamDescription beam) {
        int column = beam.indexOf(position.quantity().orElseThrow());
        return column < 0 && position == Variable.T ? beam.indexOf(Quantity.PHASE) : column;
    }

    /** A coordinate's radians per second if it is a phase, and else 1. With no frequency, a phase is its own clock. */
    static double rate(Coordinate coordinate, BeamDescription beam) {
        return coordinate.quantity() == Quantity.PHASE && beam.frequencyHz().isPresent()
                ? 2 * Math.PI * beam.frequencyHz().getAsDouble()
                : 1;
    }

    /** The position in m or the time in s at which a coordinate holds 0, or at which a beam without it is. */
    static double origin(Variable position, BeamDescription beam) {
        double reference = switch (position) {
            case Z -> beam.reference().zMetres().orElse(0);
            case T -> beam.reference().timeSeconds().orElse(0);
            default -> 0;
        };
        int column = column(position, beam);
        if (column < 0) {
            return reference;
        }
        Coordinate coordinate = beam.coordinates().get(column);
        return coordinate.offsetSI() / rate(coordinate, beam)
                + (coordinate.quantity() == Quantity.PHASE ? reference : 0);
    }

    private static Place position(Variable position, BeamDescription beam, Survey survey) {
        int column = column(position, beam);
        if (column < 0) {
            return new Place(origin(position, beam), 0);
        }
        Coordinate coordinate = beam.coordinates().get(column);
        return new Place(origin(position, beam), survey.mean(column) * coordinate.unitSI() / rate(coordinate, beam));
    }

    private static BeamweightException refusal(String message) {
        return new BeamweightException(message).about(JobOption.RECENTRE);
    }
}
