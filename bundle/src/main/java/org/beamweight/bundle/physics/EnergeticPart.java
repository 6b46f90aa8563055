package org.beamweight.bundle.physics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.Units;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.bundle.scan.Scanner;

/**
 * The upper part of an energy spectrum. In a raw plasma dump, that is the bunch.
 *
 * @param thresholdJoules the kinetic energy at which it starts
 * @param weightShare its part of the beam's charge, from 0 to 1
 * @param energyShare its part of the beam's kinetic energy
 */
public record EnergeticPart(double thresholdJoules, long count, double weightShare, double energyShare) {
    /** A bunch has at least this share of the energy, */
    private static final double MIN_ENERGY_SHARE = 0.05;

    /** and this many times its share of the particles. A thermal tail reaches about 3. */
    private static final double MIN_IMBALANCE = 8;

    private static final List<String> UNITS = List.of("eV", "keV", "MeV", "GeV");

    /** Takes a pass. It is empty if the beam has one energy, or does not determine it. */
    public static Optional<EnergeticPart> of(Scanner scanner) {
        List<Spectrum.Bin> bins = bins(scanner);
        if (bins.size() < 2) {
            return Optional.empty();
        }
        List<Spectrum.Bin> part = bins.subList(valleyBelow(bins, bestSplit(bins)), bins.size());
        return Optional.of(new EnergeticPart(
                part.get(0).lowJoules(),
                part.stream().mapToLong(Spectrum.Bin::count).sum(),
                weight(part) / weight(bins),
                energy(part) / energy(bins)));
    }

    /** Whether it has far more of the energy than this share of the particles would. */
    public boolean outweighs(double particleShare) {
        return energyShare >= Math.max(MIN_ENERGY_SHARE, MIN_IMBALANCE * particleShare);
    }

    /** How many particles of another beam are above the threshold. It takes a pass. */
    public long countIn(Scanner scanner) {
        return bins(scanner).stream()
                .filter(bin -> middle(bin) > thresholdJoules)
                .mapToLong(Spectrum.Bin::count)
                .sum();
    }

    /** The threshold as a cut writes it, such as {@code 2.97MeV}. */
    public String threshold() {
        BigDecimal electronVolts = new BigDecimal(thresholdJoules / Units.E).round(new MathContext(3));
        int unit = (int) Math.max(0, Math.min(UNITS.size() - 1, Math.log10(electronVolts.doubleValue()) / 3));
        return electronVolts.movePointLeft(3 * unit).stripTrailingZeros().toPlainString() + UNITS.get(unit);
    }

    private static List<Spectrum.Bin> bins(Scanner scanner) {
        return EnergyBins.of(scanner).map(Spectrum::bins).orElse(List.of());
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
