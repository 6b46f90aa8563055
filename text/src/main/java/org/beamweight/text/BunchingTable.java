package org.beamweight.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beamweight.api.stats.Bunching;

/** A bunching spectrum in a dozen lines: the rms factor and the highest peak in bands of equal ratio. */
public final class BunchingTable {
    private static final int BANDS = 12;

    private BunchingTable() {}

    /** The spectrum is by rising wavelength. */
    public static Table of(List<Bunching> spectrum) {
        double shortest = spectrum.get(0).wavelengthMetres();
        double logStep = Math.log(spectrum.get(spectrum.size() - 1).wavelengthMetres() / shortest) / BANDS;
        DisplayUnit unit = DisplayUnit.of("m", shortest);
        Map<Integer, List<Bunching>> bands = spectrum.stream()
                .collect(Collectors.groupingBy(
                        one -> Math.min(BANDS - 1, (int) (Math.log(one.wavelengthMetres() / shortest) / logStep)),
                        TreeMap::new,
                        Collectors.toList()));
        Table table =
                new Table("wavelength [" + unit.unit() + "]", "rms bunching", "highest", "at [" + unit.unit() + "]");
        for (List<Bunching> band : bands.values()) {
            Bunching peak = Collections.max(band, Comparator.comparingDouble(Bunching::factor));
            double squares = band.stream()
                    .mapToDouble(one -> one.factor() * one.factor())
                    .sum();
            table.add(List.of(
                    wavelength(band.get(0), unit) + " to " + wavelength(band.get(band.size() - 1), unit),
                    String.format(Locale.ROOT, "%.2e", Math.sqrt(squares / band.size())),
                    String.format(Locale.ROOT, "%.2e", peak.factor()),
                    wavelength(peak, unit)));
        }
        return table;
    }

    private static String wavelength(Bunching one, DisplayUnit unit) {
        return String.format(Locale.ROOT, "%.5g", one.wavelengthMetres() * unit.perSI());
    }
}
