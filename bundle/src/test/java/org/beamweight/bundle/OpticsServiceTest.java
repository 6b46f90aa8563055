package org.beamweight.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ServiceLoader;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.stage.BeamOptics;
import org.junit.jupiter.api.Test;

class OpticsServiceTest {
    private final BeamOptics optics =
            ServiceLoader.load(BeamOptics.class).findFirst().orElseThrow();

    @Test
    void aHostTracksThroughADriftAndAnAperture() {
        BeamDescription beam = BeamDescription.named("beam")
                .species(Species.ELECTRON)
                .coordinates(Quantity.X, Quantity.XP, Quantity.T, Quantity.BETA_GAMMA)
                .build();
        ParticleSource start = new ArraySource(
                beam, new double[][] {{0, 0}, {1e-3, 3e-3}, {0, 1e-12}, {100, 100}}, new double[] {1, 1});

        ParticleSource drifted = optics.drift(2).track(start, note -> {}, Execution.DEFAULT);
        ArraySource end = ArraySource.copyOf(
                optics.aperture(BeamOptics.Shape.ELLIPSE, 5e-3, 5e-3).track(drifted, note -> {}, Execution.DEFAULT));

        assertThat(end.coordinate(0)).containsExactly(new double[] {2e-3, 6e-3}, within(1e-15));
        assertThat(end.status()).containsExactly(ParticleBlock.ALIVE, ParticleBlock.LOST);
        assertThatThrownBy(() -> optics.matrix(new double[4][4], 0)).hasMessageContaining("6 rows");
    }
}
