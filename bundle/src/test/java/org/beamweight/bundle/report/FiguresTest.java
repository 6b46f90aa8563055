package org.beamweight.bundle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.bundle.physics.Range;
import org.junit.jupiter.api.Test;

class FiguresTest {
    @Test
    void theCurrentOfASlowSnapshotFollowsFromItsSpeed() {
        // Beta is 0.6, so 100 pC over 1 mm are 18 A.
        ArraySource protons =
                Beams.of(Beams.electrons(Quantity.Z, Quantity.UZ).species(Species.PROTON), 50_000, (i, random) ->
                        new double[] {i * 1e-3 / 50_000, 0.75});

        String svg = draw(protons).get("Current profile").svg();

        assertThat(svg).contains(">current [A]<", ">z [mm]<");
        assertThat(peak(svg)).isCloseTo(Beams.COULOMBS * 0.6 * Units.C / 1e-3, withinPercentage(0.5));
    }

    @Test
    void aLinacBunchIsDrawnAgainstItsPhase() {
        // 36 degrees at 100 MHz are 1 ns.
        ArraySource bunch = Beams.of(Beams.electrons(Quantity.PHASE).frequencyHz(100e6), 50_000, (i, random) ->
                new double[] {i * Math.toRadians(36) / 50_000});

        String svg = draw(bunch).get("Current profile").svg();

        assertThat(svg).contains(">current [mA]<", ">phase [deg]<");
        assertThat(peak(svg)).isCloseTo(100, withinPercentage(0.5));
    }

    @Test
    void aSpectrumIsChargeForEachUnitOfEnergy() {
        ArraySource beam = Beams.of(Beams.electrons(Quantity.KINETIC_ENERGY), 50_000, (i, random) ->
                new double[] {(100 + 4.0 * i / 50_000) * Units.MEV});

        String svg = draw(beam).get("Energy spectrum").svg();

        assertThat(svg).contains(">charge density [pC/MeV]<", ">Ekin [MeV]<");
        assertThat(peak(svg)).isCloseTo(25, withinPercentage(0.5));
    }

    @Test
    void aBunchHasSlicesAndAPlasmaHasHelpWithACut() {
        assertThat(draw(Beams.bunch(2000)))
                .containsKeys("Energy spectrum", "Current profile", "Slice emittance in y", "Vertical profile")
                .doesNotContainKeys("Charge above each energy", "Weights");
        Map<String, Figures.Figure> plasma = draw(Beams.plasma(2000, 12));
        assertThat(plasma).containsKeys("Charge above each energy", "Energy and distance from the axis");
        assertThat(plasma.keySet()).noneMatch(caption -> caption.matches("Slice.*|Current.*|.*head.*"));
        assertThat(plasma.get("Longitudinal phase space").svg())
                .as("z as a cut takes it")
                .contains(">z [mm]<", ">1.04<");
    }

    @Test
    void aBeamWithoutMomentaShowsWhatItHas() {
        assertThat(draw(cube(Quantity.X, Quantity.Y, Quantity.Z)))
                .containsOnlyKeys(
                        "Cross section",
                        "Side view",
                        "Longitudinal profile",
                        "Bunching spectrum",
                        "Horizontal profile",
                        "Vertical profile");
        assertThat(draw(cube(Quantity.X, Quantity.XP)))
                .containsOnlyKeys("Horizontal phase space", "Horizontal profile");
        assertThat(draw(cube(Quantity.OTHER))).isEmpty();
    }

    @Test
    void tinyBeamsAreDrawnWithoutANumberThatIsNone() {
        assertThat(draw(Beams.bunch(1))).isEmpty();
        assertThat(draw(Beams.bunch(2), Beams.bunch(1)).values())
                .isNotEmpty()
                .allSatisfy(figure -> assertThat(figure.svg()).doesNotContain("NaN", "Infinity", "E15"));
    }

    @Test
    void aCaptionTellsWhatLiesOutsideTheAxes() {
        ArraySource beam = Beams.of(Beams.electrons(Quantity.X), 2000, (i, random) -> new double[] {i == 0 ? 1e9 : i});

        assertThat(draw(beam).get("Horizontal profile").remark()).startsWith("0.050% of the charge lies outside");
    }

    @Test
    void ticksAreRoundAndTellANarrowBeamsValuesApart() {
        assertThat(new PlotScale("", new Range(-0.31, 0.52), false).ticks(5))
                .extracting(PlotScale.Tick::text)
                .containsExactly("\u22120.2", "0", "0.2", "0.4");
        assertThat(new PlotScale("", new Range(999.99985, 1000.00012), false).ticks(3))
                .extracting(PlotScale.Tick::text)
                .containsExactly("999.9999", "1000.0000", "1000.0001");
        assertThat(new PlotScale("", new Range(5e-4, 2), true).ticks(7))
                .extracting(PlotScale.Tick::text)
                .containsExactly("10\u207b\u00b3", "0.01", "0.1", "1");
    }

    private static ArraySource cube(Quantity... coordinates) {
        return Beams.of(
                Beams.electrons(coordinates),
                1000,
                (i, random) -> random.doubles(coordinates.length, 0, 1e-3).toArray());
    }

    private static Map<String, Figures.Figure> draw(ParticleSource... beams) {
        Map<String, Figures.Figure> figures = new LinkedHashMap<>();
        Figures.draw(Beams.measured(beams), List.of("A", "B")).forEach(figure -> figures.put(figure.caption(), figure));
        return figures;
    }

    /** The height of a curve as a reader takes it from the numbers beside the plot, whose baseline is 4 below the tick. */
    private static double peak(String svg) {
        List<MatchResult> ticks = matches(svg, "y=\"([\\d.]+)\" class=\"tick end\">([\\d.]+)<");
        double zero = Double.parseDouble(ticks.get(0).group(1)) - 4;
        double step = zero - (Double.parseDouble(ticks.get(1).group(1)) - 4);
        double top = matches(svg, "V([\\d.]+)H").stream()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .min()
                .orElseThrow();
        return (zero - top) / step * Double.parseDouble(ticks.get(1).group(2));
    }

    private static List<MatchResult> matches(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }
}
