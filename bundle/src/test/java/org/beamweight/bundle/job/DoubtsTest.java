package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Scanners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks that every format shares, on 100 MeV electrons that each test spoils in one way. */
class DoubtsTest {
    private static final int ROWS = 5000;
    private static final double P0 = 100e6 * Units.EV_PER_C;

    private final List<String> notes = new ArrayList<>();
    private final Random random = new Random(1);
    private final Map<Quantity, double[]> columns = new EnumMap<>(Quantity.class);
    private final byte[] status = new byte[ROWS];
    private final BeamDescription.Builder description =
            BeamDescription.named("beam").species(Species.ELECTRON).weightUnit(WeightUnit.PARTICLES);
    private JobOptions options = JobOptions.defaults();

    DoubtsTest() {
        put(Quantity.X, i -> 1e-4 * random.nextGaussian());
        put(Quantity.Y, i -> 1e-4 * random.nextGaussian());
        put(Quantity.T, i -> 3e-13 * random.nextGaussian());
        put(Quantity.PX, i -> 1e-5 * P0 * random.nextGaussian());
        put(Quantity.PZ, i -> P0 * (1 + 1e-3 * random.nextGaussian()));
    }

    /** Cheetah stores z = c t in single precision, and others z = -v t about the plane's place. */
    @ParameterizedTest
    @CsvSource({"1, 0, Cheetah", "-1, 0, -v t", "-1, 12.5, -v t"})
    void aDelayThatIsStoredTwiceKeepsItsLength(double sign, double plane, String named) {
        double[] t = columns.get(Quantity.T);
        put(Quantity.Z, i -> plane + (float) (sign * Units.C * t[i]));

        ArraySource screen = atAPlane();

        assertThat(sigma(screen.coordinate(3))).isCloseTo(sigma(t), withinPercentage(1e-9));
        assertThat(screen.coordinate(3)[0] - screen.coordinate(3)[1]).isCloseTo(t[0] - t[1], withinPercentage(1e-6));
        assertThat(Math.abs(screen.description().reference().zMetres().orElseThrow() - plane))
                .isLessThan(1e-5);
        assertThat(notes.get(0)).contains("repeats the delay", named);
    }

    @Test
    void particlesLostAlongALineAreDriftedBackToTheirBunchWithAWarning() {
        double[] delay = columns.get(Quantity.T);
        put(Quantity.PZ, i -> P0);
        put(Quantity.Z, i -> 0.01 * i);
        double speed = Units.C / Math.hypot(1, Dumps.MC / P0);
        put(Quantity.T, i -> delay[i] + 0.01 * i / speed);

        assertThat(sigma(atAPlane().coordinate(3))).isCloseTo(sigma(delay), withinPercentage(0.1));
        assertThat(notes).noneMatch(note -> note.contains("repeats the delay, as"));
        assertThat(notes).anyMatch(note -> note.contains("the drift shrinks"));
    }

    @Test
    void independentPlacesAndTimesAreOnlyDrifted() {
        put(Quantity.Z, i -> 1e-4 * random.nextGaussian());

        atAPlane();

        assertThat(notes).singleElement().asString().startsWith("drifted");
    }

    @Test
    void aBlankColumnGivesWayToAnotherFormOfIt() {
        put(Quantity.T, i -> 0);
        put(Quantity.PHASE, i -> 0.1 * random.nextGaussian());
        description.frequencyHz(1e8);

        assertThat(sigma(atAPlane().coordinate(3)))
                .isCloseTo(sigma(columns.get(Quantity.PHASE)) / (2e8 * Math.PI), withinPercentage(1e-9));
        assertThat(notes.get(0)).contains("phase is used instead");
    }

    @Test
    void aBeamOfOnePzKeepsItBesideItsEnergy() {
        put(Quantity.PZ, i -> P0);
        put(Quantity.MOMENTUM, i -> Math.hypot(P0, columns.get(Quantity.PX)[i]));

        assertThat(selected().description().indexOf(Quantity.PZ)).isNotNegative();
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"X, 1e13, normalised units", "T, 1e15, rms duration", "PZ, 1e6, beyond any accelerator"})
    void anAbsurdScaleIsQuestioned(Quantity quantity, double factor, String cause) {
        double[] right = columns.get(quantity);
        put(quantity, i -> factor * right[i]);

        selected();

        assertThat(notes).singleElement().asString().contains(cause);
    }

    @Test
    void absurdChargesAreQuestioned() {
        description.species(Species.of("ion", 0.511, 624_151));
        selected();
        description.species(Species.ELECTRON).weightUnit(WeightUnit.COULOMBS);
        selected();
        description.weightUnit(WeightUnit.RELATIVE);
        options = options.with("charge", "100PC");
        selected();

        assertThat(notes)
                .satisfiesExactly(
                        state -> assertThat(state).contains("624151", "macro-particle"),
                        weights -> assertThat(weights).contains("5.0e+03 C", "may count particles"),
                        stated -> assertThat(stated).contains("1.0e+17 C", "peta"));
    }

    @ParameterizedTest
    @CsvSource({"photon", "neutron", "electron"})
    void aShowerThatIsMetresWideAndYearsLongPasses(String particle) {
        description.species(Species.parse(particle));
        put(Quantity.X, i -> 5 * random.nextGaussian());
        put(Quantity.T, i -> 1e8 * random.nextDouble());
        put(Quantity.PX, i -> i == 0 ? 0 : P0 * random.nextGaussian());
        put(Quantity.PZ, i -> i == 0 ? 0 : P0 * random.nextGaussian());

        selected();

        assertThat(notes).isEmpty();
    }

    /** A bunch in the middle of a period, one at its end, a continuous beam, and a train of two. */
    @ParameterizedTest
    @CsvSource({
        "0, 0.15, 0, false",
        "3.14159, 0.15, 0, true",
        "2.8, 0.15, 0, true",
        "0, 50, 0, false",
        "0, 0.15, 1, false"
    })
    void onlyABunchAcrossTheEndOfAPeriodIsToldToWrap(double centre, double rms, int periods, boolean told) {
        columns.remove(Quantity.T);
        put(
                Quantity.PHASE,
                i -> Math.IEEEremainder(centre + rms * random.nextGaussian(), 2 * Math.PI)
                        + 2 * Math.PI * periods * (i % 2));
        description.frequencyHz(352.2e6);

        selected();

        assertThat(notes.stream().anyMatch(note -> note.contains("--wrap-phase")))
                .isEqualTo(told);
    }

    @ParameterizedTest
    @CsvSource({"status == 1, 4997", "status == 0, 2", "status < 2, 4999"})
    void statusIsANameInCuts(String cut, long kept) {
        status[3] = ParticleBlock.NOT_EMITTED;
        status[4] = ParticleBlock.NOT_EMITTED;
        status[5] = ParticleBlock.LOST;
        options = Dumps.where(cut);

        assertThat(selected().description().count()).isEqualTo(kept);
    }

    @Test
    void anIonNeedsItsChargeStateUnlessTheFileHasIt() {
        options = options.with("particle", "238U");

        assertThatThrownBy(this::selected)
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("needs its charge state");
    }

    private void put(Quantity quantity, IntToDoubleFunction value) {
        columns.put(quantity, IntStream.range(0, ROWS).mapToDouble(value).toArray());
    }

    private ParticleSource selected() {
        return preparation().select(List.of(source())).particles();
    }

    private ArraySource atAPlane() {
        Preparation preparation = preparation();
        return ArraySource.copyOf(preparation
                .convert(preparation.select(List.of(source())), Layout.cartesian(Sampling.SCREEN))
                .particles());
    }

    private Preparation preparation() {
        return new Preparation(options, Scanners.local(Execution.DEFAULT), notes::add);
    }

    private ArraySource source() {
        return new ArraySource(
                description
                        .coordinates(columns.keySet().toArray(Quantity[]::new))
                        .build(),
                columns.values().toArray(double[][]::new),
                ones(),
                new long[0][],
                status);
    }

    private static double sigma(double[] values) {
        return Moments.of(new double[][] {values}, ones()).sigma(0);
    }

    private static double[] ones() {
        double[] weights = new double[ROWS];
        Arrays.fill(weights, 1);
        return weights;
    }
}
