package org.beamweight.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.Variable;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.Tail;
import org.beamweight.api.stats.TailSummary;

/** The sentences that the terminal and the report share. */
public final class Sentences {
    private Sentences() {}

    /** What each cut removed, and what each edit changed. */
    public static List<String> ofSteps(List<CutTally> cuts, List<AppliedEdit> edits) {
        return Stream.concat(cuts.stream().map(Sentences::of), edits.stream().map(Sentences::of))
                .toList();
    }

    public static List<String> ofSteps(JobBeam beam) {
        return ofSteps(beam.cuts(), beam.edits());
    }

    /** Such as "set 'x = 2*x': sigma x 1.5 -> 3 um". Figures that stayed as they were are left out. */
    public static String of(AppliedEdit edit) {
        List<String> changes = edit.after().stream()
                .flatMap(figure -> change(Tables.find(edit.before(), figure.key()), figure).stream())
                .toList();
        return edit.option().replaceAll("\\p{Upper}", " $0").toLowerCase(Locale.ROOT)
                + (edit.value().isEmpty() ? "" : " '" + edit.value() + "'") + ": "
                + (changes.isEmpty() ? "its figures are unchanged to six digits" : String.join(", ", changes));
    }

    /** Both values have the unit and the last digit of the larger, so a rounding error shows as 0. */
    private static Optional<String> change(Optional<Statistic> before, Statistic after) {
        double size = Math.max(
                Math.abs(after.value()),
                before.map(old -> Math.abs(old.value())).orElse(0.0));
        DisplayUnit unit = after.key().contains("emit") ? DisplayUnit.EMITTANCE : DisplayUnit.of(after.unit(), size);
        int decimals =
                size == 0 || after.key().endsWith("count") ? 0 : 5 - (int) Math.floor(Math.log10(size * unit.perSI()));
        Function<Statistic, String> number = figure -> BigDecimal.valueOf(figure.value() * unit.perSI())
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
        String old = before.map(number).orElse("");
        String changed = number.apply(after);
        return old.equals(changed)
                ? Optional.empty()
                : Optional.of((after.key().replace('_', ' ') + " " + (old.isEmpty() ? "" : old + " -> ") + changed + " "
                                + unit.unit())
                        .strip());
    }

    public static String of(CutTally cut) {
        String share = String.format(Locale.ROOT, "%.4g%%", 100 * cut.removedShare());
        String removed = share + " of the weight";
        if (cut.removedCoulombs().isPresent()) {
            double coulombs = cut.removedCoulombs().getAsDouble();
            DisplayUnit unit = DisplayUnit.of("C", coulombs);
            removed = String.format(
                    Locale.ROOT, "%.6g %s, %s of the charge", coulombs * unit.perSI(), unit.unit(), share);
        }
        return cut.removedCount() == 0
                ? "the cut '" + cut.cut() + "' removed nothing"
                : String.format(
                        Locale.ROOT,
                        "the cut '%s' removed %,d particles (%s) and kept %,d",
                        cut.cut(),
                        cut.removedCount(),
                        removed,
                        cut.keptCount());
    }

    /** Which tails a result of this count has lost, and how to keep them. Empty if it has lost none. */
    public static Optional<String> ofLostTails(TailSummary summary, long count) {
        return summary.advice().map(advice -> {
            List<Tail> lost = summary.tails().stream().filter(Tail::isLost).toList();
            return String.format(
                    Locale.ROOT,
                    "%,d particles are too few for the tails from %s down in %s; keep them with --weights '%s'%s,"
                            + " or with %,d equal weights",
                    count,
                    TailTable.level(lost.stream().mapToDouble(Tail::level).max().orElse(1)),
                    lost.stream().map(Tail::quantity).distinct().collect(Collectors.joining(", ")),
                    advice.weights(),
                    advice.count() > count ? " and --count " + advice.count() : "",
                    advice.equalCount());
        });
    }

    /** Why a plasma's table has fewer rows than a beam's, and what to do about it. Empty for a beam. */
    public static Optional<String> ofPlasma(Measurement measurement) {
        String cut = measurement.spectrum().flatMap(Sentences::exampleCut).orElse("pz > 0");
        return Optional.of("the particles do not travel together along z, so they have no Twiss parameters;"
                        + " take a bunch out with a cut such as --where '" + cut
                        + "', or name its direction with --axis")
                .filter(remark -> measurement.undirected());
    }

    /** A round energy near a third of the highest. */
    private static Optional<String> exampleCut(Spectrum spectrum) {
        List<Spectrum.Bin> bins = spectrum.bins();
        if (bins.size() < 2) {
            return Optional.empty();
        }
        double joules = bins.get(bins.size() - 1).highJoules() / 3;
        DisplayUnit unit = DisplayUnit.of("J", joules);
        BigDecimal round = new BigDecimal(joules * unit.perSI(), new MathContext(1));
        return Optional.of(Variable.KINETIC_ENERGY.symbol() + " > " + round.toPlainString() + unit.unit());
    }
}
