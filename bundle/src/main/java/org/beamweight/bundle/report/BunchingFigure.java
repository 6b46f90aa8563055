package org.beamweight.bundle.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.Species;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.physics.BunchingSum;
import org.beamweight.bundle.physics.LineDensity;
import org.beamweight.bundle.physics.Range;
import org.beamweight.text.DisplayUnit;

/** The bunching spectrum of one beam or two, beside the shot noise of the real particles. */
final class BunchingFigure {
    /** The window leaves out this share of the charge at either end, where too few particles lie to be quiet. */
    private static final double END_SHARE = 0.01;

    /** The wavelengths run from a half of the window down to a 2000th. */
    private static final Range PERIODS = new Range(2, 2000);

    private static final int BANDS = 36;

    private BunchingFigure() {}

    /** What to sum, if the beam is a bunch of known length. */
    static Optional<BunchingSum.Band> band(MeasuredBeam beam) {
        return beam.observables()
                .along()
                .filter(axis -> !beam.measurement().undirected() && Math.abs(axis.metresPerUnit()) > 0)
                .flatMap(axis -> {
                    LineDensity density = beam.observables().lineDensity();
                    Range window = new Range(density.quantile(END_SHARE), density.quantile(1 - END_SHARE));
                    return window.isPoint()
                            ? Optional.empty()
                            : Optional.of(new BunchingSum.Band(
                                    beam.kinematics(), axis.column(), window, PERIODS.times(1 / window.width()), true));
                });
    }

    static Optional<Figures.Figure> draw(List<Figures.Binned> beams) {
        if (beams.stream().anyMatch(one -> one.histograms().bunching().isEmpty())) {
            return Optional.empty();
        }
        List<LineChart.Line> inMetres = new ArrayList<>();
        for (Figures.Binned one : beams) {
            inMetres.add(
                    line(one, inMetres.size() == beams.size() - 1 ? LineChart.Style.SECOND : LineChart.Style.FIRST));
        }
        double[] wavelengths = inMetres.get(0).across();
        MeasuredBeam first = beams.get(0).beam();
        double realCount = first.value("charge")
                / Math.abs(first.description()
                        .species()
                        .map(Species::chargeCoulombs)
                        .orElse(Double.NaN));
        if (realCount > 0 && Double.isFinite(realCount)) {
            double shot = 1 / Math.sqrt(realCount);
            double[] ends = {wavelengths[0], wavelengths[BANDS - 1]};
            inMetres.add(new LineChart.Line("shot noise", LineChart.Style.LEVEL, ends, new double[] {shot, shot}));
        }
        DisplayUnit unit = DisplayUnit.of("m", wavelengths[BANDS / 2]);
        List<LineChart.Line> lines = inMetres.stream()
                .map(line -> new LineChart.Line(
                        line.name(),
                        line.style(),
                        Arrays.stream(line.across())
                                .map(metres -> metres * unit.perSI())
                                .toArray(),
                        line.up()))
                .toList();
        return LineChart.draw(PlotScale.label("wavelength", unit), true, "rms bunching factor", lines)
                .map(svg -> new Figures.Figure(
                        "Bunching spectrum",
                        "The bunch is seen through a smooth window. N random particles give 1/\u221aN; shot noise is"
                                + " that of the real ones.",
                        svg));
    }

    /** The rms factor in bands of equal ratio. */
    private static LineChart.Line line(Figures.Binned one, LineChart.Style style) {
        BunchingSum.Factors factors = one.histograms().bunching().orElseThrow().factors();
        double metres = Math.abs(one.beam().observables().along().orElseThrow().metresPerUnit());
        double logStep = Math.log(factors.frequency(factors.values().length) / factors.first()) / BANDS;
        double[] squares = new double[BANDS];
        int[] counts = new int[BANDS];
        for (int i = 0; i < factors.values().length; i++) {
            int band = (int) (Math.log(factors.frequency(i) / factors.first()) / logStep);
            squares[band] += factors.values()[i] * factors.values()[i];
            counts[band]++;
        }
        double[] wavelengths = new double[BANDS];
        Arrays.setAll(wavelengths, band -> metres / factors.first() * Math.exp(-(band + 0.5) * logStep));
        Arrays.setAll(squares, band -> Math.sqrt(squares[band] / counts[band]));
        return new LineChart.Line(one.name(), style, wavelengths, squares);
    }
}
