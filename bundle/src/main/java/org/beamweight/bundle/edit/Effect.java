package org.beamweight.bundle.edit;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.Dimension;
import org.beamweight.api.Option;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.stats.Statistic;

/** Collects the figures that an edit changed. */
public final class Effect {
    private final List<Statistic> before = new ArrayList<>();
    private final List<Statistic> after = new ArrayList<>();

    /** Adds a figure in SI units. NaN stands for no value. */
    public Effect add(String key, Dimension dimension, double old, double changed) {
        if (Double.isFinite(old)) {
            before.add(new Statistic(key, dimension.unitSI(), old, Double.NaN));
        }
        if (Double.isFinite(changed)) {
            after.add(new Statistic(key, dimension.unitSI(), changed, Double.NaN));
        }
        return this;
    }

    public Edited of(Option<?> option, String value, ParticleSource beam) {
        return new Edited(beam, new AppliedEdit(option.name(), value, before, after));
    }
}
