package org.beamweight.bundle.job;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.bundle.physics.EnergeticPart;
import org.beamweight.bundle.scan.Scanners;

/** Notices when thinning a raw plasma dump leaves its bunch only a handful of particles, and names the cut. */
final class Starvation {
    /** Momentum variance over the squared mean above which the beam may be a plasma, and is worth a pass. */
    private static final double MIN_RELATIVE_VARIANCE = 0.5;

    /** New particles in the energetic part that need no warning. They give its moments to a per cent. */
    private static final long ENOUGH_PARTICLES = 10_000;

    private static final Set<Quantity> POSITIONS = EnumSet.of(
            Quantity.X,
            Quantity.Y,
            Quantity.Z,
            Quantity.T,
            Quantity.PHASE,
            Quantity.XP,
            Quantity.YP,
            Quantity.DELTA,
            Quantity.OTHER);

    private Starvation() {}

    static Optional<String> warning(
            ParticleSource source, ReweightResult result, ParticleSource particles, Scanners scanners, Scanners local) {
        if (result.distinctParents() >= result.before().liveCount()
                || !isBroad(source.description(), result.before())) {
            return Optional.empty();
        }
        boolean neutral = source.description()
                .species()
                .filter(species -> species.chargeCoulombs() == 0)
                .isPresent();
        return EnergeticPart.of(scanners.of(source))
                .flatMap(part -> warning(
                        part,
                        part.countIn(local.of(particles)),
                        result.after().liveCount(),
                        neutral ? "number" : "charge"));
    }

    private static Optional<String> warning(EnergeticPart part, long newCount, long newTotal, String weight) {
        if (!part.outweighs((double) newCount / newTotal) || newCount >= Math.min(ENOUGH_PARTICLES, part.count())) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the %,d particles above %s have %.2g%% of the %s and %.0f%% of the energy, and become only %,d;"
                        + " if they are the bunch, take it out with --where 'Ekin > %2$s'",
                part.count(),
                part.threshold(),
                100 * part.weightShare(),
                weight,
                100 * part.energyShare(),
                newCount));
    }

    private static boolean isBroad(BeamDescription beam, BeamMoments moments) {
        double variance = 0;
        double squaredMean = 0;
        for (int c = 0; c < beam.coordinates().size(); c++) {
            Coordinate coordinate = beam.coordinates().get(c);
            if (!POSITIONS.contains(coordinate.quantity())) {
                variance += Math.pow(moments.sigma(c) * coordinate.unitSI(), 2);
                squaredMean += Math.pow(moments.mean(c) * coordinate.unitSI() + coordinate.offsetSI(), 2);
            }
        }
        return variance > MIN_RELATIVE_VARIANCE * squaredMean;
    }
}
