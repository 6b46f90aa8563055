package org.beamweight.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.beamweight.api.stats.Slice;
import org.beamweight.api.stats.Statistic;

/** One line for each slice of a bunch. */
public final class SliceTable {
    private static final List<String> KEYS = List.of(
            "live_count", "charge", "current", "norm_emit_x", "norm_emit_y", "mean_kinetic_energy", "sigma_energy");

    private SliceTable() {}

    public static Table of(List<Slice> slices) {
        Slice first = slices.get(0);
        double lengthSI = first.toSI() - first.fromSI();
        double farthestSI = Math.max(
                Math.abs(first.fromSI()), Math.abs(slices.get(slices.size() - 1).toSI()));
        DisplayUnit unit = DisplayUnit.of(first.along().dimension().unitSI(), farthestSI);
        String edge = "%." + (int) Math.max(0, Math.min(15, 1 - Math.floor(Math.log10(lengthSI * unit.perSI())))) + "f";
        // The fullest slice comes first once more, to choose the units.
        List<Slice> rows = new ArrayList<>(slices);
        rows.add(0, slices.stream().max(Comparator.comparingLong(Slice::count)).orElseThrow());
        Table all = Tables.rows(
                rows.stream()
                        .map(slice -> String.format(
                                Locale.ROOT,
                                edge + " to " + edge,
                                slice.fromSI() * unit.perSI(),
                                slice.toSI() * unit.perSI()))
                        .toList(),
                rows.stream().map(SliceTable::figures).toList(),
                KEYS);
        String[] header = all.rows().get(0).toArray(String[]::new);
        header[0] = first.along().symbol() + " [" + unit.unit() + "]";
        Table table = new Table(header);
        all.rows().stream().skip(2).forEach(table::add);
        return table;
    }

    private static List<Statistic> figures(Slice slice) {
        return Stream.concat(
                        Stream.of(
                                new Statistic("live_count", "", slice.count(), Double.NaN),
                                new Statistic("charge", "C", slice.coulombs(), Double.NaN),
                                new Statistic("current", "A", slice.amperes(), Double.NaN)),
                        slice.statistics().stream())
                .filter(figure -> Double.isFinite(figure.value()))
                .toList();
    }
}
