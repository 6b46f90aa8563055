package org.beamweight.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beamweight.api.stats.Spectrum;

/** An energy spectrum in a dozen lines of text, from which to choose a cut. */
public final class SpectrumTable {
    private static final int MAX_BINS = 12;
    private static final int BAR_WIDTH = 24;
    /** The bars are logarithmic, because a bunch may have a ten-thousandth of its plasma's charge. */
    private static final double DECADES = 4;

    private SpectrumTable() {}

    /** Empty for a beam of one energy. */
    public static Optional<Table> of(Spectrum spectrum) {
        List<Spectrum.Bin> bins = spectrum.coarsened(MAX_BINS).bins();
        if (bins.size() < 2) {
            return Optional.empty();
        }
        DisplayUnit unit = DisplayUnit.of("J", bins.get(bins.size() - 1).highJoules());
        double width = (bins.get(0).highJoules() - bins.get(0).lowJoules()) * unit.perSI();
        String edge = "%." + Math.max(0, (int) -Math.floor(Math.log10(width) + 1e-6)) + "f";
        double total = bins.stream().mapToDouble(Spectrum.Bin::weight).sum();
        double peak = bins.stream().mapToDouble(Spectrum.Bin::weight).max().orElseThrow();
        Table table = new Table("kinetic energy [" + unit.unit() + "]", "particles", "weight [%]", padded("log scale"));
        for (Spectrum.Bin bin : bins) {
            double length = BAR_WIDTH * (1 + Math.log10(bin.weight() / peak) / DECADES);
            table.add(List.of(
                    String.format(
                            Locale.ROOT,
                            edge + " to " + edge,
                            bin.lowJoules() * unit.perSI(),
                            bin.highJoules() * unit.perSI()),
                    String.format(Locale.ROOT, "%,d", bin.count()),
                    bin.count() == 0 ? "0" : String.format(Locale.ROOT, "%.3g", 100 * bin.weight() / total),
                    padded("#".repeat(bin.count() == 0 ? 0 : (int) Math.max(1, Math.round(length))))));
        }
        return Optional.of(table);
    }

    private static String padded(String text) {
        return text + " ".repeat(BAR_WIDTH - text.length());
    }
}
