package org.beamweight.bundle.report;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.stats.Tail;

/** The charge beyond each amplitude, of two beams. A quantity needs two tails for a line. */
final class TailFigures {
    private TailFigures() {}

    static List<Figures.Figure> draw(List<Tail> tails, String firstName, String secondName) {
        List<Figures.Figure> figures = new ArrayList<>();
        for (String quantity : tails.stream().map(Tail::quantity).distinct().toList()) {
            List<Tail> own = tails.stream()
                    .filter(tail -> tail.quantity().equals(quantity))
                    .toList();
            double[] edges = own.stream().mapToDouble(Tail::edgeSigmas).toArray();
            List<LineChart.Line> lines = List.of(
                    new LineChart.Line(
                            firstName,
                            LineChart.Style.FIRST,
                            edges,
                            own.stream().mapToDouble(Tail::shareBefore).toArray()),
                    new LineChart.Line(
                            secondName,
                            LineChart.Style.SECOND,
                            edges,
                            own.stream().mapToDouble(Tail::shareAfter).toArray()));
            LineChart.draw("amplitude [rms sizes]", false, "share of the charge beyond", lines)
                    .ifPresent(svg -> figures.add(new Figures.Figure("Tail in " + quantity, "", svg)));
        }
        return figures;
    }
}
