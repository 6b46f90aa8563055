package org.beamweight.host.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beamweight.api.Units;
import org.beamweight.api.stats.Statistic;

/** A unit that suits the size of a value, such as pC or MeV. {@code perSI} turns an SI value into it. */
public record DisplayUnit(String unit, double perSI) {
    private static final List<String> PREFIXES = List.of("a", "f", "p", "n", "u", "m", "", "k", "M", "G", "T");
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("live_count", "particles"), Map.entry("lost_count", "lost particles"),
            Map.entry("equivalent_count", "equivalent count"), Map.entry("weight_min", "smallest weight"),
            Map.entry("weight_mean", "mean weight"), Map.entry("weight_max", "largest weight"),
            Map.entry("sigma_energy", "energy spread"), Map.entry("mean_energy", "mean total energy"),
            Map.entry("norm_emit_x", "norm. emittance x"), Map.entry("norm_emit_y", "norm. emittance y"),
            Map.entry("emit_x", "emittance x"), Map.entry("emit_y", "emittance y"));

    public static DisplayUnit of(Statistic statistic) {
        return statistic.key().contains("emit")
                ? new DisplayUnit("mm mrad", 1e6)
                : of(statistic.unit(), statistic.value());
    }

    /** The prefix that puts an SI value of this size between 1 and 1000. Energies and momenta are given in eV. */
    public static DisplayUnit of(String unitSI, double size) {
        DisplayUnit base = switch (unitSI) {
            case "J" -> new DisplayUnit("eV", 1 / Units.E);
            case "kg m/s" -> new DisplayUnit("eV/c", 1 / Units.EV_PER_C);
            default -> new DisplayUnit(unitSI, 1);
        };
        if (unitSI.isEmpty() || size == 0) {
            return base;
        }
        int step = (int) Math.max(-6, Math.min(4, Math.floor(Math.log10(Math.abs(size) * base.perSI) / 3 + 1e-9)));
        return new DisplayUnit(PREFIXES.get(step + 6) + base.unit, base.perSI / Math.pow(1000, step));
    }

    public static String label(String key) {
        return LABELS.getOrDefault(key, key.replace('_', ' '));
    }

    /** A statistic's value in this unit, without the unit's name. */
    public String number(Statistic statistic) {
        return String.format(
                Locale.ROOT, statistic.key().endsWith("count") ? "%,.0f" : "%.6g", statistic.value() * perSI);
    }
}
