package org.beamweight.host.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.report.Comparison;

/** The tables that the terminal and the report share. */
public final class Tables {
    private Tables() {}

    /** Statistics down the side, with one column for each beam. The first beam chooses the rows and the units. */
    public static Table columns(List<String> titles, List<List<Statistic>> beams) {
        Table table = new Table(Stream.concat(Stream.of(""), titles.stream()).toArray(String[]::new));
        for (Statistic first : beams.get(0)) {
            if (isUninformative(first, beams)) {
                continue;
            }
            table.add(Stream.concat(Stream.of(label(first)), beams.stream().map(beam -> cell(first, beam)))
                    .toList());
        }
        return table;
    }

    /** One row for each beam, with these statistics across. */
    public static Table rows(List<String> titles, List<List<Statistic>> beams, List<String> keys) {
        List<Statistic> shown = keys.stream()
                .flatMap(key -> beams.stream()
                        .flatMap(beam -> Comparison.value(beam, key).stream())
                        .filter(statistic -> statistic.value() != 0)
                        .limit(1))
                .toList();
        Table table = new Table(
                Stream.concat(Stream.of(""), shown.stream().map(Tables::label)).toArray(String[]::new));
        for (int i = 0; i < beams.size(); i++) {
            List<Statistic> beam = beams.get(i);
            table.add(Stream.concat(Stream.of(titles.get(i)), shown.stream().map(first -> cell(first, beam)))
                    .toList());
        }
        return table;
    }

    public static Table comparison(Comparison comparison, String first, String second) {
        Table table = new Table("", first, second, "standard error", "difference / error");
        for (Statistic statistic : comparison.first()) {
            if (isUninformative(statistic, List.of(comparison.first(), comparison.second()))) {
                continue;
            }
            double significance = comparison.significance(statistic);
            boolean known = Double.isFinite(significance);
            table.add(List.of(
                    label(statistic),
                    cell(statistic, comparison.first()),
                    cell(statistic, comparison.second()),
                    known
                            ? String.format(
                                    Locale.ROOT,
                                    "%.2g",
                                    statistic.uncertainty()
                                            * DisplayUnit.of(statistic).perSI())
                            : "",
                    known ? String.format(Locale.ROOT, "%+.2f", Math.round(100 * significance) / 100.0) : ""));
        }
        return table;
    }

    public static Table sigmaDifference(Comparison comparison) {
        Table table = new Table(
                Stream.concat(Stream.of(""), comparison.sigmaNames().stream()).toArray(String[]::new));
        for (int i = 0; i < comparison.sigmaNames().size(); i++) {
            table.add(Stream.concat(
                            Stream.of(comparison.sigmaNames().get(i)),
                            Arrays.stream(comparison.sigmaDifference()[i])
                                    .mapToObj(value -> String.format(Locale.ROOT, "%+.1e", value)))
                    .toList());
        }
        return table;
    }

    private static boolean isUninformative(Statistic first, List<List<Statistic>> beams) {
        return List.of("lost_count", "sigma_z", "sigma_t").contains(first.key())
                && beams.stream()
                        .flatMap(beam -> Comparison.value(beam, first.key()).stream())
                        .allMatch(statistic -> statistic.value() == 0);
    }

    private static String label(Statistic statistic) {
        String unit = DisplayUnit.of(statistic).unit();
        return DisplayUnit.label(statistic.key()) + (unit.isEmpty() ? "" : " [" + unit + "]");
    }

    private static String cell(Statistic first, List<Statistic> beam) {
        return Comparison.value(beam, first.key())
                .map(DisplayUnit.of(first)::number)
                .orElse("-");
    }
}
