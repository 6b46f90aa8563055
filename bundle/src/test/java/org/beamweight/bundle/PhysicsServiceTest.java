package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Execution;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Statistic;
import org.junit.jupiter.api.Test;

class PhysicsServiceTest {
    private static final double MC = Species.PROTON.massKg() * Units.C;

    private final PhysicsService physics = new PhysicsService();

    @Test
    void driftsASnapshotToAScreenAsKinematicsSays() {
        // Beta is 0.6, and the head is 1 m ahead of the centroid.
        ArraySource snapshot =
                protons(new double[][] {{0, 0}, {0, 0}, {1, -1}, {1e-6 * MC, 0}, {0, 0}, {0.75 * MC, 0.75 * MC}});
        List<String> notes = new ArrayList<>();

        ArraySource screen =
                ArraySource.copyOf(physics.convert(snapshot, Layout.cartesian(Sampling.SCREEN), notes::add));

        assertThat(screen.coordinate(2)).containsOnly(0);
        assertThat(screen.coordinate(3)[0]).isCloseTo(-1 / (0.6 * Units.C), withinPercentage(1e-8));
        assertThat(screen.coordinate(0)[0]).isCloseTo(-1e-6 / 0.75, withinPercentage(1e-8));
        assertThat(notes).anyMatch(note -> note.startsWith("drifted"));
        assertThat(ArraySource.copyOf(physics.convert(screen, Layout.cartesian(Sampling.SCREEN), notes::add))
                        .coordinate(3))
                .isEqualTo(screen.coordinate(3));
    }

    @Test
    void refusesToDriftAParticleThatMovesBackwards() {
        ArraySource snapshot = protons(new double[][] {{0, 0}, {0, 0}, {1, -1}, {0, 0}, {0, 0}, {MC, -MC}});

        assertThatThrownBy(() -> physics.convert(snapshot, Layout.cartesian(Sampling.SCREEN), note -> {}))
                .hasMessageContaining("row 1")
                .hasMessageContaining("backwards");
    }

    @Test
    void statisticsAndTheirErrorsAreAGaussians() {
        Random random = new Random(1);
        double[][] x = new double[6][40_000];
        for (int i = 0; i < 40_000; i++) {
            x[0][i] = 2e-3 * random.nextGaussian();
            x[3][i] = MC * (1e-3 * random.nextGaussian() - x[0][i]);
            x[5][i] = 0.75 * MC;
        }

        Map<String, Statistic> found = physics.statistics(protons(x), Progress.NONE).stream()
                .collect(Collectors.toMap(Statistic::key, s -> s));

        assertThat(found.get("norm_emit_x").value()).isCloseTo(2e-6, withinPercentage(2));
        assertThat(found.get("alpha_x").value()).isCloseTo(2, withinPercentage(2));
        assertThat(found.get("beta_x").value()).isCloseTo(1.5, withinPercentage(2));
        assertThat(found.get("mean_kinetic_energy").value()).isCloseTo(0.25 * MC * Units.C, withinPercentage(0.01));
        assertThat(found.get("sigma_x").uncertainty()).isCloseTo(2e-3 / Math.sqrt(2 * 40_000), withinPercentage(30));
    }

    @Test
    void aPlasmaHasNoTwissParametersAndSlopesNeedNoEnergy() {
        double[] ones = {1, 1, 1, 1};
        double[] x = {1, -1, 1, -1};
        double[] slopes = {1e-3, 1e-3, -1e-3, -1e-3};
        double[] pz = {MC, -MC, MC, MC};

        Measurement plasma = physics.measure(protons(new double[][] {x, x, x, pz, pz, pz}), Execution.DEFAULT);
        Measurement rays = physics.measure(
                new ArraySource(
                        Beams.SIX_D.toBuilder()
                                .coordinates(Quantity.X, Quantity.XP)
                                .build(),
                        new double[][] {x, slopes},
                        ones),
                Execution.DEFAULT);

        assertThat(plasma.undirected()).isTrue();
        assertThat(plasma.statistics())
                .extracting(Statistic::key)
                .contains("sigma_pz")
                .doesNotContain("beta_x");
        assertThat(plasma.sigmaMatrix().orElseThrow().covariance(Variable.X, Variable.PZ))
                .isCloseTo(MC / 2, withinPercentage(1e-9));
        assertThat(rays.undirected()).isFalse();
        assertThat(rays.sigmaMatrix()).isEmpty();
        assertThat(rays.statistics()).extracting(Statistic::key).doesNotContain("norm_emit_x", "mean_px");
        assertThat(rays.statistics())
                .filteredOn(statistic -> statistic.key().equals("beta_x"))
                .singleElement()
                .satisfies(beta -> assertThat(beta.value()).isCloseTo(1000, withinPercentage(1e-9)));
    }

    private static ArraySource protons(double[][] x) {
        return new ArraySource(
                Beams.SIX_D.toBuilder().species(Species.PROTON).build(),
                x,
                DoubleStream.generate(() -> 1).limit(x[0].length).toArray());
    }
}
