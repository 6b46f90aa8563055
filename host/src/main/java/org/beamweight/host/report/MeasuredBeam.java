package org.beamweight.host.report;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Variable;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.text.Tables;

/** A beam after its first pass, which gives the tables and the figures' axes. The figures take one more. */
public final class MeasuredBeam {
    private final ParticleSource particles;
    private final Kinematics kinematics;
    private final Sample sample;
    private final Measurement measurement;
    private final Map<Variable, Range> ranges = new EnumMap<>(Variable.class);

    public MeasuredBeam(BeamAnalyser analyser, ParticleSource particles, Execution execution) {
        this.particles = particles;
        kinematics = new Kinematics(particles.description());
        sample = new Sample(particles.description());
        measurement = analyser.measure(particles, sample, execution);
    }

    public Measurement measurement() {
        return measurement;
    }

    ParticleSource particles() {
        return particles;
    }

    BeamDescription description() {
        return particles.description();
    }

    Kinematics kinematics() {
        return kinematics;
    }

    /** The statistic with this key, or NaN. */
    double value(String key) {
        return Tables.find(measurement.statistics(), key).map(Statistic::value).orElse(Double.NaN);
    }

    double totalWeight() {
        return value("weight_mean") * value("live_count");
    }

    boolean determines(Variable variable) {
        return kinematics.missing(variable).isEmpty();
    }

    /** The values to draw, as {@link Columns} gives them. */
    Range range(Variable variable) {
        return ranges.computeIfAbsent(variable, this::findRange);
    }

    private Range findRange(Variable variable) {
        List<Spectrum.Bin> bins = measurement.spectrum().map(Spectrum::bins).orElse(List.of());
        // In a plasma, the few particles of the highest energy are the bunch.
        return variable == Variable.KINETIC_ENERGY && measurement.undirected() && bins.size() > 2
                ? new Range(bins.get(0).lowJoules(), bins.get(bins.size() - 1).highJoules())
                : sample.range(variable);
    }
}
