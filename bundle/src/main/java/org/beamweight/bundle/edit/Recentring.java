package org.beamweight.bundle.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Variable;
import org.beamweight.bundle.cut.Foreign;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** Puts the centroid of some of x, y, z, t, xp and yp at zero. */
public final class Recentring {
    private static final List<Variable> POSITIONS = List.of(Variable.X, Variable.Y, Variable.Z, Variable.T);

    private Recentring() {}

    /** @param common the centroid of all the beams that move together, if this one is not alone */
    public static Edited apply(
            List<String> names, Optional<Centroid> common, ParticleSource source, Scanners scanners) {
        Centroid own = Centroid.of(names, source, scanners);
        Centroid shift = common.orElse(own);
        ParticleSource beam = moved(positions(names), shift, source);
        Effect effect = new Effect();
        for (Variable variable : own.places().keySet()) {
            Centroid.Place place = own.place(variable);
            Centroid.Place zero = shift.place(variable);
            effect.add(
                    "mean_" + variable.symbol(),
                    variable.dimension(),
                    place.value(),
                    place.origin() - zero.origin() + (place.rest() - zero.rest()));
            if (!POSITIONS.contains(variable)) {
                beam = steered(variable, zero.value(), beam);
            }
        }
        return effect.of(JobOption.RECENTRE, String.join(",", names), beam);
    }

    /** Takes out the little that a drift to the output's coordinates has moved the centroid of a beam that is alone. */
    public static ParticleSource afterDrift(List<String> names, ParticleSource converted, Scanners scanners) {
        if (positions(names).isEmpty()) {
            return converted;
        }
        BeamDescription beam = converted.description();
        Survey survey = Survey.of(scanners.of(converted));
        double[] centroid = new double[beam.coordinates().size()];
        for (Variable position : positions(names)) {
            int c = Centroid.column(position, beam);
            if (c >= 0) {
                Coordinate coordinate = beam.coordinates().get(c);
                centroid[c] = survey.mean(c) + coordinate.offsetSI() / coordinate.unitSI();
            }
        }
        return less(centroid, converted);
    }

    /**
     * Moves the beam and its reference particle. Where a file measures from an offset or a reference, those move and
     * the values keep their digits. Elsewhere the values move, and the file's layout still fits.
     */
    private static ParticleSource moved(List<Variable> positions, Centroid shift, ParticleSource source) {
        BeamDescription beam = source.description();
        List<Coordinate> coordinates = new ArrayList<>(beam.coordinates());
        double[] stored = new double[coordinates.size()];
        double z = beam.reference().zMetres().orElse(Double.NaN);
        double t = beam.reference().timeSeconds().orElse(Double.NaN);
        boolean relative =
                positions.contains(Variable.Z) && Math.abs(z) > 0 || positions.contains(Variable.T) && Math.abs(t) > 0;
        for (Variable position : positions) {
            int c = Centroid.column(position, beam);
            double origin = shift.place(position).from(Centroid.origin(position, beam));
            // The reference particle stands for the whole beam where that has no such coordinate.
            double reference = c < 0 ? origin : 0;
            z = position == Variable.Z ? reference : z;
            t = position == Variable.T ? reference : t;
            if (c < 0) {
                relative |= origin != 0 && (position == Variable.Z || position == Variable.T);
                continue;
            }
            Coordinate coordinate = coordinates.get(c);
            double offsetSI = origin * Centroid.rate(coordinate, beam);
            relative |= coordinate.offsetSI() != 0;
            coordinates.set(c, coordinate.withOffset(offsetSI));
            stored[c] = -offsetSI / coordinate.unitSI();
        }
        if (!relative) {
            return less(stored, source);
        }
        return source.describedAs(Foreign.unlessItTakesFacts(beam)
                .coordinates(coordinates)
                .reference(ReferenceParticle.of(beam.reference().betaGamma().orElse(Double.NaN), t, z))
                .build());
    }

    /** Takes an angle off every slope, and keeps each particle's energy. */
    private static ParticleSource steered(Variable slope, double radians, ParticleSource source) {
        Kinematics kinematics = new Kinematics(source.description());
        Storage storage = new Storage(source.description(), slope);
        return new Rewritten(source.description(), source, (firstRow, rows, block) -> {
            double[] values = kinematics.of(block.coordinates(), rows).get(slope);
            Vectors.subtract(values, radians, rows);
            storage.put(values, firstRow, rows, block);
        });
    }

    private static ParticleSource less(double[] stored, ParticleSource source) {
        return new Rewritten(source.description(), source, (firstRow, rows, block) -> {
            for (int c = 0; c < stored.length; c++) {
                if (stored[c] != 0) {
                    Vectors.subtract(block.coordinates()[c], stored[c], rows);
                }
            }
        });
    }

    private static List<Variable> positions(List<String> names) {
        return POSITIONS.stream()
                .filter(position -> names.contains(position.symbol()))
                .toList();
    }
}
