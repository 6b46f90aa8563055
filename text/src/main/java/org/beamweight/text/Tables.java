package org.beamweight.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Statistic;

/** The tables that the terminal and the report share. */
public final class Tables {
    private Tables() {}

    /** The statistic with this key, if the beam determines it. */
    public static Optional<Statistic> find(List<Statistic> beam, String key) {
        return beam.stream().filter(statistic -> statistic.key().equals(key)).findFirst();
    }

    /** Statistics down the side, with one column for each beam. The first beam chooses the rows and the units. */
    public static Table columns(List<String> titles, List<List<Statistic>> beams) {
        Table table = new Table(Stream.concat(Stream.of(""), titles.stream()).toArray(String[]::new));
        for (Statistic first : beams.get(0)) {
            if (isUninformative(first, beams)) {
                continue;
            }
            StatisticFormat format = StatisticFormat.of(first, beams);
            table.add(Stream.concat(Stream.of(format.label()), beams.stream().map(format::cell))
                    .toList());
        }
        return table;
    }

    /** One row for each beam, with these statistics across. */
    public static Table rows(List<String> titles, List<List<Statistic>> beams, List<String> keys) {
        List<StatisticFormat> shown = keys.stream()
                .flatMap(key -> beams.stream()
                        .flatMap(beam -> find(beam, key).stream())
                        .filter(statistic -> statistic.value() != 0)
                        .limit(1))
                .map(statistic -> StatisticFormat.of(statistic, beams))
                .toList();
        Table table = new Table(Stream.concat(Stream.of(""), shown.stream().map(StatisticFormat::label))
                .toArray(String[]::new));
        for (int i = 0; i < beams.size(); i++) {
            List<Statistic> beam = beams.get(i);
            table.add(Stream.concat(Stream.of(titles.get(i)), shown.stream().map(format -> format.cell(beam)))
                    .toList());
        }
        return table;
    }

    public static Table comparison(Comparison comparison, String first, String second) {
        Table table = new Table("", first, second, "standard error", "difference / error");
        List<List<Statistic>> both = List.of(
                comparison.first().measurement().statistics(),
                comparison.second().measurement().statistics());
        for (Statistic statistic : both.get(0)) {
            if (isUninformative(statistic, both)) {
                continue;
            }
            StatisticFormat format = StatisticFormat.of(statistic, both);
            double significance = comparison.significance(statistic);
            double error = statistic.uncertainty() * format.unit().perSI();
            boolean known = Double.isFinite(significance);
            table.add(List.of(
                    format.label(),
                    format.cell(both.get(0)),
                    format.cell(both.get(1)),
                    known ? String.format(Locale.ROOT, "%.2g", error) : "",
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
                            comparison.sigmaDifference().get(i).stream()
                                    .map(value -> String.format(Locale.ROOT, "%+.1e", value)))
                    .toList());
        }
        return table;
    }

    private static boolean isUninformative(Statistic first, List<List<Statistic>> beams) {
        String key = first.key();
        if (key.equals("independent_count")) {
            return beams.stream()
                    .allMatch(beam -> find(beam, key)
                            .map(Statistic::value)
                            .equals(find(beam, "equivalent_count").map(Statistic::value)));
        }
        return List.of("lost_count", "charge", "peak_current", "mean_z", "sigma_z", "mean_t", "sigma_t")
                        .contains(key)
                && beams.stream()
                        .flatMap(beam -> Stream.concat(
                                find(beam, key).stream(), find(beam, key.replace("mean", "sigma")).stream()))
                        .allMatch(statistic -> statistic.value() == 0);
    }
}
