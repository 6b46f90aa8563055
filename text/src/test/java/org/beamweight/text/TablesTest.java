package org.beamweight.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beamweight.api.Units;
import org.beamweight.api.stats.Statistic;
import org.junit.jupiter.api.Test;

class TablesTest {
    @Test
    void aMeanNearZeroTakesTheUnitAndTheDecimalsOfItsSize() {
        assertThat(rows(List.of(
                        metres("mean_x", -3e-16),
                        metres("sigma_x", 12.5e-6),
                        figure("mean_px", "kg m/s", 4 * Units.EV_PER_C),
                        figure("sigma_px", "kg m/s", 200e3 * Units.EV_PER_C))))
                .containsExactly(
                        "mean x [um] 0.0000",
                        "sigma x [um] 12.5000",
                        "mean px [keV/c] 0.004",
                        "sigma px [keV/c] 200.000");
    }

    @Test
    void aMeanFarFromZeroKeepsItsOwnUnit() {
        assertThat(rows(List.of(metres("mean_z", 12.5), metres("sigma_z", 1e-6))))
                .containsExactly("mean z [m] 12.5000", "sigma z [um] 1.00000");
    }

    @Test
    void theRoundingInAScreensPositionIsShownAgainstTheBunchLength() {
        assertThat(rows(List.of(metres("mean_z", 1e-19), metres("sigma_z", 0), figure("sigma_t", "s", 1e-14))))
                .containsExactly("mean z [um] 0.00000", "sigma t [fs] 10.0000");
    }

    @Test
    void theTwoPlanesShareAUnitUnlessTheBeamIsFlat() {
        assertThat(rows(List.of(metres("sigma_x", 1.1e-3), metres("sigma_y", 0.9e-3))))
                .containsExactly("sigma x [mm] 1.10000", "sigma y [mm] 0.900000");
        assertThat(rows(List.of(metres("sigma_x", 1.1e-3), metres("sigma_y", 2e-6))))
                .containsExactly("sigma x [mm] 1.10000", "sigma y [um] 2.00000");
    }

    @Test
    void aSizeThatIsZeroInTheFirstBeamTakesTheSecondsUnit() {
        Table table = Tables.columns(
                List.of("a", "b"), List.of(List.of(figure("sigma_t", "s", 0)), List.of(figure("sigma_t", "s", 3e-15))));

        assertThat(table.rows().get(1)).containsExactly("sigma t [fs]", "0.00000", "3.00000");
    }

    @Test
    void unitsHaveThePrefixThatLeavesFromOneToAThousand() {
        assertThat(DisplayUnit.of("J", Units.MEV).unit()).isEqualTo("MeV");
        assertThat(DisplayUnit.of("J", 0.999 * Units.MEV).unit()).isEqualTo("keV");
        assertThat(DisplayUnit.of("C", -30e-12).unit()).isEqualTo("pC");
        assertThat(DisplayUnit.of("", 1e9)).isEqualTo(new DisplayUnit("", 1));
    }

    private static List<String> rows(List<Statistic> beam) {
        return Tables.columns(List.of("value"), List.of(beam)).rows().stream()
                .skip(1)
                .map(row -> String.join(" ", row))
                .toList();
    }

    private static Statistic metres(String key, double value) {
        return figure(key, "m", value);
    }

    private static Statistic figure(String key, String unit, double value) {
        return new Statistic(key, unit, value, Double.NaN);
    }
}
