package org.beamweight.bundle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.stats.Convergence;
import org.beamweight.api.stats.Report;
import org.beamweight.api.stats.Statistic;
import org.beamweight.bundle.ReweightingService;
import org.beamweight.text.Tables;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    private static final ArraySource SOURCE = Beams.bunch(21_000);
    private static final Convergence STUDY = converge(SOURCE, 0.1);

    @Test
    void randomDrawsHaveTheErrorsOfTheTextbookAndTheMomentsHaveNone() {
        Convergence.Figure spread = figure("slice_energy_spread");

        assertThat(STUDY.counts()).containsExactly(300L, 1000L, 3000L, 10_000L);
        // The rms of n Gaussian values is uncertain by 1 / sqrt(2 n), and a slice has a twentieth of the particles.
        assertThat(spread.randomErrors().get(2)).isCloseTo(1 / Math.sqrt(2 * 150), withinPercentage(25));
        assertThat(spread.sourceError()).isCloseTo(1 / Math.sqrt(2 * 1050), withinPercentage(25));
        assertThat(figure("emittance_x").errors()).allMatch(error -> error < 1e-6);
        assertThat(figure("slice_current").errors().get(2))
                .isLessThan(figure("slice_current").randomErrors().get(2) / 2);
    }

    @Test
    void theRecommendedCountIsEnoughAndAFifthOfItIsNot() {
        int count = (int) STUDY.recommendedCount().orElseThrow();

        assertThat(STUDY.warnings()).isEmpty();
        assertThat(sliceError(count)).isLessThan(0.1);
        assertThat(sliceError(count / 5)).isGreaterThan(0.1);
    }

    @Test
    void aSourceThatIsTooSmallIsSaidToBe() {
        Convergence study = converge(Beams.bunch(1000), 0.01);

        assertThat(study.recommendedCount()).hasValue(1000);
        assertThat(study.warnings()).anyMatch(warning -> warning.startsWith("the source is too small"));
        assertThatThrownBy(() -> converge(Beams.bunch(150), 0.1)).hasMessageContaining("too few to thin");
        assertThatThrownBy(() -> converge(SOURCE, 2)).isInstanceOf(InvalidOptionException.class);
    }

    @Test
    void aSpreadThatIsOnlyRoundingIsNotJudged() {
        ArraySource cold =
                Beams.of(Beams.electrons(Quantity.X, Quantity.XP, Quantity.T, Quantity.GAMMA), 1000, (i, random) -> {
                    double x = 1e-3 * random.nextGaussian();
                    return new double[] {x, 0.3 * x, 1e-12 * random.nextGaussian(), 50};
                });

        assertThat(converge(cold, 0.3).figures())
                .extracting(Convergence.Figure::key)
                .containsExactly("sigma_x", "length", "slice_current");
    }

    @Test
    void theReportPlotsEachFigureThatHasAnError() {
        Report page = Beams.INSPECTOR.report("");
        page.addConvergence("beam", STUDY);

        assertThat(page.html(List.of()))
                .contains("Error of the slice emittance x", "For errors within 10% take", "space charge")
                .doesNotContain("Error of the emittance x");
    }

    /** Of the vertical emittance, in 20 slices of equal length. */
    private static double sliceError(int count) {
        ParticleSource thinned = new ReweightingService()
                .reweight(SOURCE, ReweightRequest.defaults().withCount(count))
                .asSource();
        return Math.sqrt(Beams.INSPECTOR.inspect(thinned, Execution.DEFAULT).slices(20).stream()
                .mapToDouble(slice -> Tables.find(slice.statistics(), "norm_emit_y")
                        .map(Statistic::value)
                        .orElse(0.0))
                .map(emittance -> Math.pow(emittance / 0.5e-6 - 1, 2))
                .average()
                .orElseThrow());
    }

    private static Convergence.Figure figure(String key) {
        return STUDY.figures().stream()
                .filter(figure -> figure.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    private static Convergence converge(ParticleSource beam, double tolerance) {
        return Beams.INSPECTOR.converge(
                beam, ReweightRequest.defaults(), OptionalDouble.of(tolerance), Execution.DEFAULT);
    }
}
