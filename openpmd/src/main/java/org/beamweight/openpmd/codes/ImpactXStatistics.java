package org.beamweight.openpmd.codes;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.openpmd.store.Attributes;

/** Recomputes the plain statistics that ImpactX's monitor stores with a beam, and drops those that it derives. */
final class ImpactXStatistics implements Tally {
    private static final List<String> NAMES = List.of("x", "y", "t", "px", "py", "pt");
    private static final Pattern DERIVED =
            Pattern.compile("(alpha|beta|dispersion)_p?[xyt]|emittance_([xyt]n|[123])|(mean|sigma)_s[xyz]");

    private final double[] origin = new double[NAMES.size()];
    private final double[] sums = new double[NAMES.size()];
    private final double[][] products = new double[NAMES.size()][NAMES.size()];
    private final DoubleSummaryStatistics[] ranges =
            Stream.generate(DoubleSummaryStatistics::new).limit(NAMES.size()).toArray(DoubleSummaryStatistics[]::new);
    private double weight;

    @Override
    public void add(double[][] x, double[] weights, int rows) {
        for (int i = 0; i < rows && x.length == NAMES.size(); i++) {
            double w = weights[i];
            for (int a = 0; a < x.length; a++) {
                origin[a] = weight == 0 ? x[a][i] : origin[a];
                ranges[a].accept(x[a][i]);
                sums[a] += w * (x[a][i] - origin[a]);
                for (int b = a % 3; b <= a; b += 3) {
                    products[a][b] += w * (x[a][i] - origin[a]) * (x[b][i] - origin[b]);
                }
            }
            weight += w;
        }
    }

    /** Versions of ImpactX differ in how they name these. */
    @Override
    public Attributes refresh(Attributes stale, double chargeCoulombs) {
        Attributes fresh = stale.without(DERIVED.asMatchPredicate());
        fresh = Double.isNaN(chargeCoulombs) ? fresh : fresh.updated("charge_C", chargeCoulombs);
        for (int a = 0; a < NAMES.size(); a++) {
            String name = NAMES.get(a);
            double mean = origin[a] + sums[a] / weight;
            double sigma = Math.sqrt(covariance(a, a));
            fresh = fresh.updated(name + "_mean", mean)
                    .updated("mean_" + name, mean)
                    .updated("sig_" + name, sigma)
                    .updated("sigma_" + name, sigma)
                    .updated(name + "_min", ranges[a].getMin())
                    .updated("min_" + name, ranges[a].getMin())
                    .updated(name + "_max", ranges[a].getMax())
                    .updated("max_" + name, ranges[a].getMax());
        }
        for (int a = 0; a < 3; a++) {
            double area = covariance(a, a) * covariance(a + 3, a + 3) - covariance(a + 3, a) * covariance(a + 3, a);
            fresh = fresh.updated("emittance_" + NAMES.get(a), Math.sqrt(Math.max(0, area)));
        }
        return fresh;
    }

    private double covariance(int a, int b) {
        return products[a][b] / weight - sums[a] / weight * (sums[b] / weight);
    }
}
