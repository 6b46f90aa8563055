package org.beamweight.bundle.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beamweight.api.stats.Convergence;
import org.beamweight.text.ConvergenceTable;

/** Each figure's error against the count, beside that of random draws. One that is exact at every count is left out. */
final class ConvergenceFigures {
    private ConvergenceFigures() {}

    static List<Figures.Figure> draw(Convergence study) {
        double[] counts = study.counts().stream().mapToDouble(count -> count).toArray();
        List<Figures.Figure> figures = new ArrayList<>();
        for (Convergence.Figure figure : study.figures()) {
            if (Collections.max(figure.errors()) < ConvergenceTable.EXACT) {
                continue;
            }
            List<LineChart.Line> lines = new ArrayList<>(List.of(
                    new LineChart.Line("reweighted", LineChart.Style.FIRST, counts, percent(figure.errors())),
                    new LineChart.Line(
                            "random draws", LineChart.Style.SECOND, counts, percent(figure.randomErrors()))));
            study.tolerance()
                    .ifPresent(share -> lines.add(new LineChart.Line(
                            "tolerance",
                            LineChart.Style.LEVEL,
                            counts,
                            percent(Collections.nCopies(counts.length, share)))));
            LineChart.draw("particles", true, "rms error [%]", lines)
                    .ifPresent(svg -> figures.add(
                            new Figures.Figure("Error of the " + ConvergenceTable.label(figure.key()), "", svg)));
        }
        return figures;
    }

    private static double[] percent(List<Double> shares) {
        return shares.stream()
                .mapToDouble(share -> share < ConvergenceTable.EXACT ? 0 : 100 * share)
                .toArray();
    }
}
