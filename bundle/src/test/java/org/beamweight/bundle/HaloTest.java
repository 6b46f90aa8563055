package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.ArraySource;
import org.beamweight.api.reweight.ReweightResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A split keeps the charge in every tail. Each figure is the new charge beyond a place, over the source's. */
class HaloTest {
    private static final double UZ = 300;

    /** What a ring's collimator, a jaw, a skew jaw and a momentum aperture see, and the amplitude in six dimensions. */
    private static final Map<String, ToDoubleFunction<double[]>> VIEWS = Map.of(
            "action", u -> Math.hypot(u[0], u[3]),
            "x", u -> Math.abs(u[0]),
            "y", u -> Math.abs(u[1]),
            "skew", u -> Math.abs(u[0] + u[4]),
            "energy", u -> Math.abs(u[5] - UZ),
            "six dimensions",
                    u -> Math.hypot(
                            Math.hypot(u[0], u[3]), Math.hypot(Math.hypot(u[1], u[4]), Math.hypot(u[2], u[5] - UZ))));

    @ParameterizedTest
    @ValueSource(strings = {"Gaussian", "coupled", "halo in x alone", "heavy tails"})
    void oneSplitKeepsEveryTail(String kind) {
        ArraySource source = beam(kind, 30_000);

        assertTails(source, Beams.reweight(source, 120_000).particles(), 0.02, 0.003);
    }

    @Test
    void aReplayedSplitDoesToo() {
        ArraySource source = beam("Gaussian", 30_000);

        assertTails(source, Beams.reweight(source, 2_010_000).particles(), 0.003);
    }

    @Test
    void heavyClonesStayOutOfALightHalo() {
        ArraySource source = beam("halo in x alone", 100_000);

        assertTails(
                source,
                Beams.reweight(source, 100_000, "weights", "1/(1+(r/3)^6)").particles(),
                0.01,
                0.001);
    }

    /** A linear ring keeps each action. The beam is split and thinned in turn, and stays one bunch. */
    @Test
    void repeatedCallsInARingWearNothingAway() {
        ArraySource source = beam("Gaussian", 6000);
        ArraySource beam = source;
        for (int call = 0; call < 12; call++) {
            ReweightResult result = Beams.reweight(
                    turned(beam), call % 2 == 0 ? 12_000 : 6000, "seed", "" + call, "weights", "1/(1+(r/3)^6)");
            assertThat(result.bunches()).isEqualTo(1);
            beam = result.particles();
        }

        assertThat(beyond(source, beam, VIEWS.get("action"), 0.01)).isCloseTo(1, within(0.1));
        assertThat(beyond(source, beam, VIEWS.get("action"), 0.002)).isCloseTo(1, within(0.15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"round spot", "slit and drift", "flat spectrum", "scraped in a ring"})
    void aHardEdgeStaysHard(String kind) {
        ArraySource source = beam(kind, 8000);
        ToDoubleFunction<double[]> across = switch (kind) {
            case "round spot" -> u -> Math.hypot(u[0], u[1]);
            case "slit and drift" -> u -> Math.abs(u[0] - 0.5 * u[3]);
            case "flat spectrum" -> VIEWS.get("energy");
            default -> VIEWS.get("action");
        };

        ArraySource split = Beams.reweight(source, 64_000).particles();

        assertThat(beyond(source, split, across, 0.05)).isCloseTo(1, within(0.05));
        assertThat(beyond(source, split, across, 0.015)).isCloseTo(1, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 40, 70})
    void aFewDozenParticlesKeepTheirOutline(int rows) {
        ArraySource source = beam("Gaussian", rows);

        ReweightResult result = Beams.reweight(source, 100 * rows);

        assertThat(result.momentError()).isLessThan(1e-9);
        for (int c = 0; c < 6; c++) {
            DoubleSummaryStatistics before = Arrays.stream(source.coordinate(c)).summaryStatistics();
            DoubleSummaryStatistics after =
                    Arrays.stream(result.particles().coordinate(c)).summaryStatistics();
            double range = before.getMax() - before.getMin();
            assertThat(after.getMin()).isCloseTo(before.getMin(), within(0.01 * range));
            assertThat(after.getMax()).isCloseTo(before.getMax(), within(0.01 * range));
        }
    }

    @Test
    void theClonesLieNearlyAsFarApartAsATrueSample() {
        ArraySource split = Beams.reweight(beam("Gaussian", 5000), 25_000).particles();

        assertThat(spacing(split) / spacing(beam("Gaussian", 25_000))).isGreaterThan(0.62);
    }

    private static void assertTails(ArraySource source, ArraySource split, double... shares) {
        VIEWS.forEach((name, view) -> {
            for (double share : shares) {
                assertThat(beyond(source, split, view, share))
                        .as("the outer %s of %s", share, name)
                        .isCloseTo(1, within(0.1));
            }
        });
    }

    /** The source's weights are 1. */
    private static double beyond(ArraySource source, ArraySource beam, ToDoubleFunction<double[]> view, double share) {
        double[] before = Electrons.values(source, view);
        Arrays.sort(before);
        int outer = (int) (share * before.length);
        double edge = (before[before.length - outer] + before[before.length - outer - 1]) / 2;
        double[] after = Electrons.values(beam, view);
        return Beams.average(beam, i -> after[i] > edge ? 1 : 0) * before.length / outer;
    }

    private static ArraySource beam(String kind, int rows) {
        return Electrons.of(rows, 0, (g, random) -> {
            switch (kind) {
                case "coupled" -> {
                    g[1] += 0.8 * g[0];
                    g[4] += 0.7 * g[0] - 0.5 * g[3];
                    g[3] -= 2 * g[0];
                    g[0] += 0.7 * g[5];
                }
                case "halo in x alone" -> g[0] *= random.nextInt(50) == 0 ? 3 : 1;
                case "heavy tails" -> {
                    double size = Math.exp(0.4 * random.nextGaussian());
                    Arrays.setAll(g, c -> size * g[c]);
                }
                case "round spot" -> scale(g, 0, 1, Math.sqrt(random.nextDouble()));
                case "scraped in a ring" -> scale(g, 0, 3, Math.sqrt(-2 * Math.log(1 - 0.8 * random.nextDouble())));
                case "slit and drift" -> g[0] = random.nextDouble(-1, 1) + 0.5 * g[3];
                case "flat spectrum" -> g[5] = random.nextDouble(-2, 2);
                default -> assertThat(kind).isEqualTo("Gaussian");
            }
            g[5] += UZ;
            return g;
        });
    }

    private static void scale(double[] g, int a, int b, double radius) {
        double factor = radius / Math.hypot(g[a], g[b]);
        g[a] *= factor;
        g[b] *= factor;
    }

    private static ArraySource turned(ArraySource beam) {
        double[][] x = new double[6][beam.weights().length];
        for (int plane = 0; plane < 3; plane++) {
            double cos = Math.cos(1.1 + 0.7 * plane);
            double sin = Math.sin(1.1 + 0.7 * plane);
            double centre = plane == 2 ? UZ : 0;
            for (int i = 0; i < x[0].length; i++) {
                double q = beam.coordinate(plane)[i];
                double p = beam.coordinate(plane + 3)[i] - centre;
                x[plane][i] = cos * q + sin * p;
                x[plane + 3][i] = cos * p - sin * q + centre;
            }
        }
        return new ArraySource(Electrons.NORMALISED, x, beam.weights());
    }

    /** The median distance to the nearest other particle, by brute force. */
    private static double spacing(ArraySource beam) {
        int n = beam.weights().length;
        double[] nearest = new double[301];
        for (int k = 0; k < nearest.length; k++) {
            int row = k * (n / nearest.length);
            double[] squares = new double[n];
            for (int c = 0; c < 6; c++) {
                double[] x = beam.coordinate(c);
                for (int i = 0; i < n; i++) {
                    squares[i] += (x[i] - x[row]) * (x[i] - x[row]);
                }
            }
            squares[row] = Double.POSITIVE_INFINITY;
            nearest[k] = Math.sqrt(Arrays.stream(squares).min().orElseThrow());
        }
        Arrays.sort(nearest);
        return nearest[nearest.length / 2];
    }
}
