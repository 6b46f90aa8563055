package org.beamweight.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beamweight.api.Units;
import org.beamweight.api.stats.Statistic;

/**
 * How a table writes one statistic of several beams: under one label, and in one unit.
 *
 * @param rmsSI for a mean, the rms size that goes with it; otherwise 0
 */
record StatisticFormat(String key, DisplayUnit unit, double rmsSI) {
    private static final int DIGITS = 6;
    private static final double MAX_FLATNESS = 30;
    private static final String MEAN = "mean_";
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("live_count", "particles"),
            Map.entry("lost_count", "lost particles"),
            Map.entry("equivalent_count", "equivalent count"),
            Map.entry("weight_min", "smallest weight"),
            Map.entry("weight_mean", "mean weight"),
            Map.entry("weight_max", "largest weight"),
            Map.entry("sigma_energy", "energy spread"),
            Map.entry("mean_energy", "mean total energy"),
            Map.entry("norm_emit_x", "norm. emittance x"),
            Map.entry("norm_emit_y", "norm. emittance y"),
            Map.entry("norm_trace_emit_x", "norm. emittance x, of slopes"),
            Map.entry("norm_trace_emit_y", "norm. emittance y, of slopes"),
            Map.entry("eta_x", "dispersion x"),
            Map.entry("eta_y", "dispersion y"),
            Map.entry("etap_x", "dispersion xp"),
            Map.entry("etap_y", "dispersion yp"),
            Map.entry("real_count", "real particles"),
            Map.entry("emit_x", "emittance x"),
            Map.entry("emit_y", "emittance y"));

    /** The first beam in which the statistic is not zero sets the unit. A mean within the beam takes its size's. */
    static StatisticFormat of(Statistic statistic, List<List<Statistic>> beams) {
        String key = statistic.key();
        if (key.contains("emit")) {
            return new StatisticFormat(key, DisplayUnit.EMITTANCE, 0);
        }
        double rms = rms(key, beams);
        double size = key.startsWith(MEAN) && rms > 0 ? Math.abs(statistic.value()) : size(key, beams);
        size = Math.max(size, rms);
        // The two transverse planes share a unit, unless the beam is flat.
        double across = key.matches("(mean|sigma)_p?[xy]") ? size(otherPlane(key), beams) : 0;
        double shared = across < MAX_FLATNESS * size ? Math.max(size, across) : size;
        return new StatisticFormat(key, DisplayUnit.of(statistic.unit(), shared), rms);
    }

    String label() {
        return LABELS.getOrDefault(key, key.replace('_', ' '))
                + (unit.unit().isEmpty() ? "" : " [" + unit.unit() + "]");
    }

    /** The statistic of one beam, without its unit, or a dash. A mean has no more decimals than its size. */
    String cell(List<Statistic> beam) {
        return Tables.find(beam, key).map(found -> number(found.value())).orElse("-");
    }

    private String number(double valueSI) {
        double value = valueSI * unit.perSI();
        if (key.endsWith("count") && !key.equals("real_count")) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        if (Math.abs(valueSI) >= rmsSI) {
            return String.format(Locale.ROOT, "%." + DIGITS + "g", value);
        }
        int decimals = Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(rmsSI * unit.perSI()) + 1e-9));
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }

    /** On a screen z has no spread, and in a snapshot t has none. The bunch's length then stands in. */
    private static double rms(String key, List<List<Statistic>> beams) {
        double own = key.startsWith(MEAN) && !key.endsWith("energy") ? size(key.replace(MEAN, "sigma_"), beams) : 0;
        return switch (own > 0 ? "" : key) {
            case "mean_z" -> size("sigma_t", beams) * Units.C;
            case "mean_t" -> size("sigma_z", beams) / Units.C;
            default -> own;
        };
    }

    /** The key of the rms size in the other plane. */
    private static String otherPlane(String key) {
        String sigma = key.replace(MEAN, "sigma_");
        return sigma.substring(0, sigma.length() - 1) + (sigma.endsWith("x") ? "y" : "x");
    }

    private static double size(String key, List<List<Statistic>> beams) {
        return beams.stream()
                .flatMap(beam -> Tables.find(beam, key).stream())
                .mapToDouble(found -> Math.abs(found.value()))
                .filter(value -> value > 0)
                .findFirst()
                .orElse(0);
    }
}
