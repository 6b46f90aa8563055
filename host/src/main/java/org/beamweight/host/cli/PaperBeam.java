package org.beamweight.host.cli;

import java.util.SplittableRandom;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;

/**
 * Pichoff and Marini's test beam: uniform within 4 sigma in six dimensions, with Gaussian weights. Here it is about
 * 100 pC of 100 MeV/c electrons. Each row is made from the seed as it is read, so any count fits in memory.
 */
public record PaperBeam(long count, long seed) implements ParticleSource {
    private static final double HALF_WIDTH_SIGMAS = 4;
    private static final double MEV_PER_C = 1e6 * Units.EV_PER_C;
    private static final double[] SIGMAS = {1e-4, 1e-4, 1e-4, 0.005 * MEV_PER_C, 0.005 * MEV_PER_C, 0.1 * MEV_PER_C};
    private static final double[] MEANS = {0, 0, 0, 0, 0, 100 * MEV_PER_C};
    private static final double ELECTRONS = 100e-12 / Units.E;
    private static final double MEAN_GAUSSIAN = Math.pow(Math.sqrt(2 * Math.PI) / (2 * HALF_WIDTH_SIGMAS), 6);

    @Override
    public BeamDescription description() {
        return BeamDescription.named("electrons")
                .count(count)
                .species(Species.ELECTRON)
                .weightUnit(WeightUnit.PARTICLES)
                .coordinates(Quantity.X, Quantity.Y, Quantity.Z, Quantity.PX, Quantity.PY, Quantity.PZ)
                .reference(ReferenceParticle.of(Double.NaN, 0, 0))
                .build();
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        long stream = new SplittableRandom(seed).nextLong();
        for (int i = 0; i < rows; i++) {
            SplittableRandom random = new SplittableRandom(stream + firstRow + i);
            double squared = 0;
            for (int c = 0; c < SIGMAS.length; c++) {
                double u = HALF_WIDTH_SIGMAS * (2 * random.nextDouble() - 1);
                block.coordinates()[c][i] = MEANS[c] + SIGMAS[c] * u;
                squared += u * u;
            }
            block.weights()[i] = ELECTRONS / count / MEAN_GAUSSIAN * Math.exp(-squared / 2);
            block.status()[i] = ParticleBlock.ALIVE;
        }
    }
}
