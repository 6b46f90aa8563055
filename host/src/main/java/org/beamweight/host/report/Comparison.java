package org.beamweight.host.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.Services;

/**
 * Two beams side by side, in the same Cartesian coordinates where both have momenta.
 *
 * @param cuts what was removed from the first beam
 * @param sigmaNames the coordinates that vary in the first beam
 * @param sigmaDifference the paper's measure: the change of each sigma-matrix entry over the first beam's two sizes
 */
public record Comparison(
        String title,
        List<CutTally> cuts,
        ParticleSource a,
        ParticleSource b,
        List<Statistic> first,
        List<Statistic> second,
        List<String> sigmaNames,
        double[][] sigmaDifference) {

    /** If one is a snapshot and the other a screen, the first is drifted to match. */
    public static Comparison of(
            Services services,
            String title,
            List<CutTally> cuts,
            ParticleSource a,
            ParticleSource b,
            Consumer<String> notes,
            Execution execution) {
        BeamAnalyser analyser = services.one(BeamAnalyser.class);
        List<Statistic> first = analyser.statistics(a, execution);
        List<Statistic> second = analyser.statistics(b, execution);
        ParticleSource left = a;
        ParticleSource right = b;
        if (value(first, "mean_pz").isPresent()
                && value(second, "mean_pz").isPresent()
                && value(first, "mean_t").isPresent()
                && value(second, "mean_t").isPresent()) {
            Sampling sampling = sampling(first) == sampling(second) ? Sampling.ANY : sampling(second);
            BeamConverter converter = services.one(BeamConverter.class);
            left = converter.convert(
                    a,
                    Layout.cartesian(sampling),
                    sampling == Sampling.ANY ? note -> {} : note -> notes.accept("first beam: " + note),
                    execution);
            right = converter.convert(b, Layout.cartesian(Sampling.ANY), note -> {}, execution);
            first = sampling == Sampling.ANY ? first : analyser.statistics(left, execution);
        }
        BeamMoments before = analyser.moments(left, execution);
        BeamMoments after = analyser.moments(right, execution);
        List<Coordinate> ours = left.description().coordinates();
        List<Coordinate> theirs = right.description().coordinates();
        boolean alike = ours.size() == theirs.size()
                && IntStream.range(0, ours.size())
                        .allMatch(c -> ours.get(c).quantity() == theirs.get(c).quantity()
                                && ours.get(c).unitSI() == theirs.get(c).unitSI());
        int[] varying = IntStream.range(0, alike ? ours.size() : 0)
                .filter(c -> before.sigma(c) > 0)
                .toArray();
        return new Comparison(
                title,
                cuts,
                left,
                right,
                first,
                second,
                Arrays.stream(varying).mapToObj(c -> ours.get(c).name()).toList(),
                difference(before, after, varying));
    }

    public static Optional<Statistic> value(List<Statistic> statistics, String key) {
        return statistics.stream()
                .filter(statistic -> statistic.key().equals(key))
                .findFirst();
    }

    /** The second beam's value less the first's, in units of the first's standard error; NaN where that has none. */
    public double significance(Statistic ofFirst) {
        double other = value(second, ofFirst.key()).map(Statistic::value).orElse(Double.NaN);
        return ofFirst.uncertainty() > 0 ? (other - ofFirst.value()) / ofFirst.uncertainty() : Double.NaN;
    }

    private static Sampling sampling(List<Statistic> beam) {
        boolean z = value(beam, "sigma_z").orElseThrow().value() > 0;
        boolean t = value(beam, "sigma_t").orElseThrow().value() > 0;
        return z == t ? Sampling.ANY : z ? Sampling.SNAPSHOT : Sampling.SCREEN;
    }

    private static double[][] difference(BeamMoments before, BeamMoments after, int[] varying) {
        double[][] difference = new double[varying.length][varying.length];
        for (int i = 0; i < varying.length; i++) {
            for (int j = 0; j < varying.length; j++) {
                int c = varying[i];
                int d = varying[j];
                difference[i][j] =
                        (after.covariance(c, d) - before.covariance(c, d)) / (before.sigma(c) * before.sigma(d));
            }
        }
        return difference;
    }
}
