package org.beamweight.bundle.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.bundle.physics.EnergyBins;
import org.beamweight.bundle.scan.Scanners;

/** Notices when thinning a raw plasma dump leaves its bunch only a handful of particles, and names the cut. */
final class Starvation {
    /** A bunch's momenta spread by less than its mean. A plasma's spread by more, and only then is it worth a pass. */
    private static final double MIN_RELATIVE_VARIANCE = 0.5;

    /** The energetic part has at least this share of the energy, */
    private static final double MIN_ENERGY_SHARE = 0.05;

    /** and this many times its share of the new particles. A thermal tail reaches about 3. */
    private static final double MIN_IMBALANCE = 8;

    /** With this many, its moments are good to a per cent. */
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
        List<Spectrum.Bin> bins =
                EnergyBins.of(scanners.of(source)).map(Spectrum::bins).orElse(List.of());
        if (bins.size() < 2) {
            return Optional.empty();
        }
        int edge = valleyBelow(bins, bestSplit(bins));
        double thresholdJoules = bins.get(edge).lowJoules();
        List<Spectrum.Bin> part = bins.subList(edge, bins.size());
        long had = part.stream().mapToLong(Spectrum.Bin::count).sum();
        long gets = EnergyBins.of(local.of(particles)).map(Spectrum::bins).orElse(List.of()).stream()
                .filter(bin -> middle(bin) > thresholdJoules)
                .mapToLong(Spectrum.Bin::count)
                .sum();
        double energyShare = energy(part) / energy(bins);
        if (energyShare < MIN_ENERGY_SHARE
                || energyShare < MIN_IMBALANCE * gets / result.after().liveCount()
                || gets >= Math.min(ENOUGH_PARTICLES, had)) {
            return Optional.empty();
        }
        String threshold = new BigDecimal(thresholdJoules / Units.MEV)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
        return Optional.of(String.format(
                Locale.ROOT,
                "the %,d particles above %s MeV have %.2g%% of the charge and %.0f%% of the energy, and become only %,d;"
                        + " if they are the bunch, take it out with --where 'Ekin > %sMeV'",
                had,
                threshold,
                100 * weight(part) / weight(bins),
                100 * energyShare,
                gets,
                threshold));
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

    /** The first bin of the upper of the two parts whose means differ most for their weights (Otsu's threshold). */
    private static int bestSplit(List<Spectrum.Bin> bins) {
        double totalWeight = weight(bins);
        double totalEnergy = energy(bins);
        double weightAbove = 0;
        double energyAbove = 0;
        double best = 0;
        int split = 1;
        for (int b = bins.size() - 1; b > 0; b--) {
            weightAbove += bins.get(b).weight();
            energyAbove += bins.get(b).weight() * middle(bins.get(b));
            double weightBelow = totalWeight - weightAbove;
            double gap = energyAbove / weightAbove - (totalEnergy - energyAbove) / weightBelow;
            if (weightAbove * weightBelow * gap * gap > best) {
                best = weightAbove * weightBelow * gap * gap;
                split = b;
            }
        }
        return split;
    }

    /** The middle of the emptiest stretch about a split, so that the cut spares the bunch's tail. */
    private static int valleyBelow(List<Spectrum.Bin> bins, int split) {
        int reach = Math.max(1, split / 8);
        int valley = split;
        double least = Double.POSITIVE_INFINITY;
        for (int b = Math.max(reach, split / 2); b <= split + reach && b < bins.size(); b++) {
            double around = weight(bins.subList(b - reach, Math.min(bins.size(), b + reach)));
            if (around < least) {
                least = around;
                valley = b;
            }
        }
        return valley;
    }

    private static double weight(List<Spectrum.Bin> bins) {
        return bins.stream().mapToDouble(Spectrum.Bin::weight).sum();
    }

    private static double energy(List<Spectrum.Bin> bins) {
        return bins.stream().mapToDouble(bin -> bin.weight() * middle(bin)).sum();
    }

    private static double middle(Spectrum.Bin bin) {
        return (bin.lowJoules() + bin.highJoules()) / 2;
    }
}
