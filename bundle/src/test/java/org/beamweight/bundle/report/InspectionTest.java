package org.beamweight.bundle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.stats.Bunching;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Report;
import org.beamweight.api.stats.Slice;
import org.beamweight.bundle.PhysicsService;
import org.junit.jupiter.api.Test;

class InspectionTest {
    private static final double REST_JOULES = Species.ELECTRON.massKg() * Units.C * Units.C;
    private static final double FLAT_AMPERES = Beams.COULOMBS * Units.C / 30e-6;

    @Test
    void aSnapshotAndAScreenHaveTheSameCurrentChirpAndSlices() {
        ArraySource snapshot = Beams.bunch(60_000);
        ParticleSource screen = new PhysicsService().convert(snapshot, Layout.cartesian(Sampling.SCREEN), note -> {});

        for (Inspection beam : List.of(inspect(snapshot), inspect(screen))) {
            assertThat(beam.measurement().value("peak_current")).isCloseTo(FLAT_AMPERES, withinPercentage(1));
            assertThat(beam.measurement().value("chirp")).isCloseTo(30 * REST_JOULES / 30e-6, withinPercentage(0.2));
            assertThat(beam.slices(10)).hasSize(10).allSatisfy(slice -> {
                Measurement own = new Measurement(slice.statistics(), Optional.empty(), Optional.empty(), false);
                assertThat(slice.amperes()).isCloseTo(FLAT_AMPERES, withinPercentage(1));
                assertThat(own.value("norm_emit_x")).isCloseTo(2e-6, withinPercentage(5));
                assertThat(own.value("sigma_energy")).isCloseTo(0.1 * REST_JOULES, withinPercentage(4));
            });
        }
        assertThat(inspect(screen).slices(1).get(0).along()).isEqualTo(Variable.T);
    }

    @Test
    void straysChangeNeitherThePeakCurrentNorTheSlices() {
        for (int count : new int[] {3000, 300_000}) {
            Inspection beam =
                    inspect(line(count, (i, random) -> i < 3 ? (i - 0.5) * 40 : 1e-4 * random.nextGaussian()));
            List<Slice> slices = beam.slices(20);

            assertThat(beam.measurement().value("peak_current"))
                    .isCloseTo(
                            Beams.COULOMBS * Units.C / 1e-4 / Math.sqrt(2 * Math.PI),
                            withinPercentage(count > 3000 ? 2 : 8));
            assertThat(slices.stream().mapToLong(Slice::count).sum()).isEqualTo(count - 3);
            assertThat(slices.get(19).toSI() - slices.get(0).fromSI()).isBetween(6e-4, 11e-4);
        }
    }

    @Test
    void thePeakCurrentIsThatOfASpikeAndNotOfALatticeOrAGap() {
        double flat = Beams.COULOMBS * Units.C / 1e-3;
        ArraySource spike = line(50_000, (i, random) -> random.nextDouble() * (i % 5 == 0 ? 5e-5 : 1e-3));
        ArraySource lattice = line(50_000, (i, random) -> i % 50 * 2e-5);
        ArraySource train = line(50_000, (i, random) -> i % 2 * 0.3 + random.nextDouble() * 5e-4);

        assertThat(inspect(spike).measurement().value("peak_current")).isCloseTo(4.8 * flat, withinPercentage(4));
        assertThat(inspect(lattice).measurement().value("peak_current")).isCloseTo(flat, withinPercentage(1));
        assertThat(inspect(train).measurement().value("peak_current")).isCloseTo(flat, withinPercentage(4));
    }

    @Test
    void dispersionAndTheEmittanceOfTheSlopesAreThoseThatWerePutIn() {
        BeamDescription.Builder beam =
                Beams.electrons(Quantity.X, Quantity.XP, Quantity.Y, Quantity.YP, Quantity.BETA_GAMMA);
        Measurement found = inspect(Beams.of(beam, 50_000, (i, random) -> {
                    double delta = 0.2 * (random.nextDouble() - 0.5);
                    double y = 1e-4 * random.nextGaussian();
                    return new double[] {
                        0.3 * delta, -0.02 * delta, y, y + 1e-6 * random.nextGaussian(), 500 * (1 + delta)
                    };
                }))
                .measurement();

        assertThat(found.value("eta_x")).isCloseTo(0.3, withinPercentage(0.1));
        assertThat(found.value("etap_x")).isCloseTo(-0.02, withinPercentage(0.1));
        assertThat(found.value("norm_trace_emit_y")).isCloseTo(500 * 1e-10, withinPercentage(1.5));
        assertThat(found.value("norm_emit_y")).as("with its chromatic part").isGreaterThan(2 * 500 * 1e-10);
    }

    @Test
    void theBunchingIsTheDirectSumInAWideBandAndInANarrowOne() {
        ArraySource beam = line(2000, (i, random) -> 2 + 1e-4 * random.nextDouble());

        for (double[] ends : new double[][] {{1e-6, 1e-3}, {1e-9, 1.001e-9}, {1, 3}}) {
            List<Bunching> spectrum = inspect(beam).bunching(ends[0], ends[1]);
            assertThat(spectrum)
                    .hasSizeGreaterThan(60)
                    .isSortedAccordingTo(Comparator.comparingDouble(Bunching::wavelengthMetres));
            for (int at = 0; at < spectrum.size(); at += 13) {
                double wavelength = spectrum.get(at).wavelengthMetres();
                double real = 0;
                double imaginary = 0;
                for (double z : beam.coordinate(0)) {
                    real += Math.cos(2 * Math.PI * (z - 2) / wavelength) / 2000;
                    imaginary += Math.sin(2 * Math.PI * (z - 2) / wavelength) / 2000;
                }
                assertThat(wavelength).isBetween(ends[0] * (1 - 1e-12), ends[1]);
                assertThat(spectrum.get(at).factor())
                        .isCloseTo(
                                Math.hypot(real, imaginary),
                                within(5e-5 + 1e-3 * spectrum.get(at).factor()));
            }
        }
    }

    @Test
    void noPeakOfBunchingIsMissed() {
        for (double periods = 100; periods < 101; periods += 0.13) {
            double k = 2 * Math.PI * periods / 1e-4;
            // A shift of a sin(kz) / k gives a bunching of J1(a).
            ArraySource beam = line(5000, (i, random) -> i * 2e-8 + 0.5 * Math.sin(k * i * 2e-8) / k);

            assertThat(inspect(beam).bunching(0.3e-6, 5e-6).stream()
                            .mapToDouble(Bunching::factor)
                            .max()
                            .orElseThrow())
                    .isCloseTo(0.24227, withinPercentage(4));
        }
    }

    @Test
    void whatCannotBeSlicedOrTransformedIsRefusedWithTheReason() {
        Inspection bunch = inspect(Beams.bunch(100));

        assertThatThrownBy(() -> inspect(Beams.bunch(1)).slices(3)).hasMessageContaining("neither z nor t");
        assertThatThrownBy(() -> bunch.slices(0)).isInstanceOf(InvalidOptionException.class);
        assertThatThrownBy(() -> bunch.bunching(2e-6, 1e-6)).isInstanceOf(InvalidOptionException.class);
        assertThatThrownBy(() -> bunch.bunching(1e-12, 1e-6)).hasMessageContaining("narrower range");
    }

    @Test
    void neutralParticlesAreCountedAndHaveNoCharge() {
        ArraySource bunch = Beams.of(
                Beams.electrons(Quantity.X, Quantity.Z, Quantity.PX, Quantity.PZ)
                        .species(new Species("photon", 0, 0)),
                2000,
                (i, random) ->
                        new double[] {random.nextGaussian(), random.nextDouble(), 1e-24 * random.nextGaussian(), 1e-21
                        });
        Report page = Beams.INSPECTOR.report("");
        page.addComparison(
                "", List.of(), () -> Beams.INSPECTOR.compare(bunch, bunch, note -> {}, Execution.DEFAULT), "A", "B");

        assertThat(inspect(bunch).measurement().value("real_count"))
                .isCloseTo(Beams.COULOMBS / Units.E, withinPercentage(1e-6));
        assertThat(page.html(List.of()))
                .contains("real particles")
                .doesNotContain("charge [", "peak current", "norm. emittance", ">NaN");
    }

    private static ArraySource line(int count, BiFunction<Integer, Random, Double> z) {
        return Beams.of(Beams.electrons(Quantity.Z, Quantity.UZ), count, (i, random) ->
                new double[] {z.apply(i, random), 1000});
    }

    private static Inspection inspect(ParticleSource beam) {
        return Beams.INSPECTOR.inspect(beam, Execution.DEFAULT);
    }
}
