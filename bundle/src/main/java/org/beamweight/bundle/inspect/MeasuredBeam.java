package org.beamweight.bundle.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.Bunching;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Slice;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.Tally;
import org.beamweight.bundle.physics.BunchAxis;
import org.beamweight.bundle.physics.BunchingSum;
import org.beamweight.bundle.physics.Observables;
import org.beamweight.bundle.physics.Range;
import org.beamweight.bundle.physics.RelativeValues;
import org.beamweight.bundle.physics.SliceSums;
import org.beamweight.bundle.physics.Slicer;
import org.beamweight.bundle.physics.TallyPass;
import org.beamweight.bundle.scan.Scanner;

/** A beam after its first pass, which gives its statistics, the ends of its bunch, and the axes of its figures. */
public final class MeasuredBeam implements Inspection {
    /** Fewer particles have no emittance, and no spread about a chirp. */
    private static final int MIN_SLICE_COUNT = 3;

    /** The most periods by which the two ends of a range of wavelengths may differ over the bunch. */
    private static final int MAX_PERIODS = 25_000;

    private final ParticleSource particles;
    private final Scanner scanner;
    private final Kinematics kinematics;
    private final Sample sample;
    private final Observables observables;
    private final Map<Variable, Range> ranges = new EnumMap<>(Variable.class);

    /** The scanner runs on this machine. It is kept for later passes. */
    public MeasuredBeam(ParticleSource particles, Scanner scanner) {
        this.particles = particles;
        this.scanner = scanner;
        kinematics = new Kinematics(particles.description());
        sample = new Sample(particles.description());
        TallyPass<Sample> pass = new TallyPass<>(sample);
        observables = Observables.of(scanner, pass, pass::receive);
    }

    @Override
    public Measurement measurement() {
        return observables.measurement();
    }

    @Override
    public ParticleSource particles() {
        return particles;
    }

    @Override
    public List<Slice> slices(int count) {
        if (count < 1 || count > JobOption.MAX_SLICES) {
            throw new InvalidOptionException("slices must be from 1 to " + JobOption.MAX_SLICES + ", not " + count);
        }
        BunchAxis axis = along("slices");
        Range bunch = observables.lineDensity().withoutStrays();
        double length = bunch.width() / count;
        double[] edges = new double[count + 1];
        Arrays.setAll(edges, edge -> edge < count ? bunch.low() + edge * length : bunch.high());
        SliceSums sums =
                tally("slicing", new Slicer(kinematics, axis.column(), edges)).sums();
        List<Slice> slices = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            double coulombs = value("charge") * sums.moments(s).weight() / totalWeight();
            List<Statistic> statistics = new ArrayList<>();
            if (sums.count(s) >= MIN_SLICE_COUNT) {
                statistics.add(new Statistic("equivalent_count", "", sums.equivalentCount(s), Double.NaN));
                statistics.addAll(observables.ofSlice(sums.moments(s)));
            }
            slices.add(new Slice(
                    axis.variable(),
                    axis.originSI() + edges[s],
                    axis.originSI() + edges[s + 1],
                    sums.count(s),
                    coulombs,
                    axis.amperes(coulombs, length),
                    statistics));
        }
        return slices;
    }

    @Override
    public List<Bunching> bunching(double shortestMetres, double longestMetres) {
        if (!(shortestMetres > 0 && longestMetres > shortestMetres && Double.isFinite(longestMetres))) {
            throw new InvalidOptionException("bunching takes two positive wavelengths, the shorter first");
        }
        BunchAxis axis = along("bunching");
        double metres = Math.abs(axis.metresPerUnit());
        if (!(metres > 0)) {
            throw new BeamweightException("bunching needs the bunch's speed to turn its times into lengths, and so the"
                            + " particle type (--particle electron), an energy, and a direction along z")
                    .about(JobOption.PARTICLE);
        }
        Range bunch = observables.lineDensity().withoutStrays();
        Range frequencies = new Range(metres / longestMetres, metres / shortestMetres);
        double periods = bunch.width() * frequencies.width();
        if (periods > MAX_PERIODS) {
            throw new BeamweightException(String.format(
                            Locale.ROOT,
                            "this bunch of %.3g m has %,.0f independent wavelengths in that range, and the limit is %,d;"
                                    + " ask for a narrower range, or cut a part of the bunch out with --where",
                            bunch.width() * metres,
                            periods,
                            MAX_PERIODS))
                    .about(JobOption.WHERE);
        }
        BunchingSum.Band band = new BunchingSum.Band(kinematics, axis.column(), bunch, frequencies, false);
        BunchingSum.Factors factors =
                tally("summing the bunching", new BunchingSum(band)).factors();
        List<Bunching> spectrum = new ArrayList<>();
        for (int i = factors.values().length - 1; i >= 0; i--) {
            spectrum.add(new Bunching(metres / factors.frequency(i), factors.values()[i]));
        }
        return spectrum;
    }

    /** Fills a tally in one more pass, and returns it. */
    public <T extends Tally<T>> T tally(String step, T tally) {
        TallyPass<T> pass = new TallyPass<>(tally);
        scanner.run(step, pass, pass::receive);
        return tally;
    }

    public Observables observables() {
        return observables;
    }

    public BeamDescription description() {
        return particles.description();
    }

    public Kinematics kinematics() {
        return kinematics;
    }

    /** The statistic with this key, or NaN. */
    public double value(String key) {
        return measurement().value(key);
    }

    public double totalWeight() {
        return value("weight_mean") * value("live_count");
    }

    public boolean determines(Variable variable) {
        return kinematics.missing(variable).isEmpty();
    }

    /** The values to draw, as {@link RelativeValues} gives them. */
    public Range range(Variable variable) {
        return ranges.computeIfAbsent(variable, this::findRange);
    }

    private Range findRange(Variable variable) {
        List<Spectrum.Bin> bins = measurement().spectrum().map(Spectrum::bins).orElse(List.of());
        // In a plasma, the few particles of the highest energy are the bunch.
        return variable == Variable.KINETIC_ENERGY && measurement().undirected() && bins.size() > 2
                ? new Range(bins.get(0).lowJoules(), bins.get(bins.size() - 1).highJoules())
                : sample.range(variable);
    }

    private BunchAxis along(String wanted) {
        return observables
                .along()
                .orElseThrow(
                        () -> new BeamweightException("the beam varies in neither z nor t, so it has no " + wanted));
    }
}
