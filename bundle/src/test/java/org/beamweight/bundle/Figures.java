package org.beamweight.bundle;

import java.util.LinkedHashMap;
import java.util.Map;
import org.beamweight.api.ArraySource;

/** What {@code inspect} shows of some {@link Electrons}, by two-pass sums that share nothing with the product's. */
final class Figures {
    private Figures() {}

    /** The relative change of each figure. */
    static Map<String, Double> changes(ArraySource before, ArraySource after) {
        Map<String, Double> old = of(before);
        Map<String, Double> changes = of(after);
        changes.replaceAll((name, value) -> Math.abs(value / old.get(name) - 1));
        return changes;
    }

    static double mean(double[] values, double[] weights) {
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * (values[i] - values[0]);
            weight += weights[i];
        }
        return values[0] + sum / weight;
    }

    static double sigma(double[] values, double[] weights) {
        return Math.sqrt(covariance(values, values, weights));
    }

    static double covariance(double[] a, double[] b, double[] weights) {
        double meanA = mean(a, weights);
        double meanB = mean(b, weights);
        double[] products = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            products[i] = (a[i] - meanA) * (b[i] - meanB);
        }
        return mean(products, weights);
    }

    private static Map<String, Double> of(ArraySource beam) {
        double[] w = beam.weights();
        double[] energy = Electrons.values(beam, Electrons::kineticEnergy);
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("mean kinetic energy", mean(energy, w));
        figures.put("energy spread", sigma(energy, w));
        for (int plane : new int[] {0, 1}) {
            String name = plane == 0 ? " x" : " y";
            double[] position = beam.coordinate(plane);
            double[] slope = Electrons.values(beam, u -> u[3 + plane] / u[5]);
            double emittance = area(position, slope, w);
            figures.put("normalised emittance" + name, area(position, beam.coordinate(3 + plane), w));
            figures.put("emittance" + name, emittance);
            figures.put("beta" + name, covariance(position, position, w) / emittance);
            figures.put("alpha" + name, -covariance(position, slope, w) / emittance);
        }
        return figures;
    }

    private static double area(double[] a, double[] b, double[] w) {
        return Math.sqrt(covariance(a, a, w) * covariance(b, b, w) - Math.pow(covariance(a, b, w), 2));
    }
}
