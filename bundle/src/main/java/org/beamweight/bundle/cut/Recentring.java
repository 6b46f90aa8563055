package org.beamweight.bundle.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Variable;
import org.beamweight.bundle.math.Vectors;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;

/** Puts the centroid of some of x, y, z and t at zero. */
public final class Recentring {
    private Recentring() {}

    /**
     * Moves the beam and its reference particle. Where a file measures from an offset or a reference, those move and
     * the values keep their digits. Elsewhere the values move, and the file's layout still fits.
     */
    public static ParticleSource apply(List<String> names, ParticleSource source, Scanners scanners) {
        if (names.isEmpty()) {
            return source;
        }
        BeamDescription beam = source.description();
        Survey survey = Survey.of(scanners.of(source));
        double z = beam.reference().zMetres().orElse(Double.NaN);
        double t = beam.reference().timeSeconds().orElse(Double.NaN);
        boolean relative = names.contains("z") && Math.abs(z) > 0
                || names.contains("t") && Math.abs(t) > 0
                || columns(names, beam).anyMatch(c -> beam.coordinates().get(c).offsetSI() != 0);
        if (!relative) {
            return shifted(names, source, survey);
        }
        List<Coordinate> coordinates = new ArrayList<>(beam.coordinates());
        columns(names, beam)
                .forEach(c -> coordinates.set(
                        c,
                        coordinates
                                .get(c)
                                .withOffset(-survey.mean(c) * coordinates.get(c).unitSI())));
        return source.describedAs(Foreign.unlessItTakesFacts(beam)
                .coordinates(coordinates)
                .reference(ReferenceParticle.of(
                        beam.reference().betaGamma().orElse(Double.NaN),
                        names.contains("t") ? 0 : t,
                        names.contains("z") ? 0 : z))
                .build());
    }

    /** Takes out the little that a drift to the output's coordinates has moved the centroid. */
    public static ParticleSource afterDrift(List<String> names, ParticleSource converted, Scanners scanners) {
        return names.isEmpty() ? converted : shifted(names, converted, Survey.of(scanners.of(converted)));
    }

    private static IntStream columns(List<String> names, BeamDescription beam) {
        return names.stream()
                .map(name ->
                        Variable.withSymbol(name).flatMap(Variable::quantity).orElseThrow())
                .mapToInt(quantity ->
                        beam.indexOf(quantity == Quantity.T && beam.indexOf(quantity) < 0 ? Quantity.PHASE : quantity))
                .filter(c -> c >= 0);
    }

    private static ParticleSource shifted(List<String> names, ParticleSource source, Survey survey) {
        BeamDescription beam = source.description();
        double[] centroid = new double[beam.coordinates().size()];
        columns(names, beam).forEach(c -> {
            Coordinate coordinate = beam.coordinates().get(c);
            centroid[c] = survey.mean(c) + coordinate.offsetSI() / coordinate.unitSI();
        });
        return new Shifted(beam, source, centroid);
    }

    private record Shifted(BeamDescription description, ParticleSource source, double[] centroid)
            implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            source.read(firstRow, rows, block);
            for (int c = 0; block.content().hasCoordinates() && c < centroid.length; c++) {
                if (centroid[c] != 0) {
                    Vectors.subtract(block.coordinates()[c], centroid[c], rows);
                }
            }
        }
    }
}
