package org.beamweight.api.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.io.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobOptionsTest {
    @Test
    void givesAmountsInSiUnits() {
        ReadOptions read = JobOptions.defaults()
                .with("charge", "-100pC")
                .with("plasmaDensity", "1e18/cm^3")
                .with("referenceEnergy", "2 GeV")
                .readOptions();

        assertThat(read.chargeCoulombs().orElseThrow()).isCloseTo(1e-10, withinPercentage(1e-10));
        assertThat(read.plasmaDensityPerCubicMetre().orElseThrow()).isCloseTo(1e24, withinPercentage(1e-10));
        assertThat(read.referenceEnergyJoules().orElseThrow()).isCloseTo(3.204353268e-10, withinPercentage(1e-10));
    }

    @Test
    void cutsAddUpAndOtherOptionsAreReplaced() {
        JobOptions first = JobOptions.defaults().with("where", "x > 0").with("axis", "x");

        JobOptions second = first.with("where", "y > 0").with("axis", "-y").with("recentre", "z, t");

        assertThat(first.texts("where")).containsExactly("x > 0");
        assertThat(second.texts("where")).containsExactly("x > 0", "y > 0");
        assertThat(second.text("axis")).contains("-y");
        assertThat(second.texts("recentre")).containsExactly("z", "t");
    }

    @ParameterizedTest
    @CsvSource({
        "charge, 100, with its unit",
        "referenceEnergy, 5m, such as 100MeV",
        "frequency, 352mHz, such as 352.2MHz",
        "axis, w, the axis is",
        "recentre, px, some of x",
        "iteration, first, or 'last'",
        "threads, -1, from 1",
        "cut, x, unknown option"
    })
    void refusesABadValueAtOnce(String option, String text, String cause) {
        assertThatThrownBy(() -> JobOptions.defaults().with(option, text))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining(cause);
    }
}
