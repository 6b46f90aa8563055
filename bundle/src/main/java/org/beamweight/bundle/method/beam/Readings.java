package org.beamweight.bundle.method.beam;

import java.util.Arrays;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Moments;
import org.beamweight.bundle.scan.Workers;

/** What is measured on the new particles, to be compared with the source. */
public final class Readings {
    private final PhaseSpace space;
    private final Moments moments;
    private final Census census;
    private final long[] invalid;

    /** An empty readings of the variables that the source's census has. */
    public Readings(PhaseSpace space, Census source) {
        this.space = space;
        moments = new Moments(space.dimensions());
        census = new Census(space, source.derived(), 0, false);
        invalid = new long[space.dimensions()];
    }

    public static Readings of(PhaseSpace space, Census source, Particles particles, Workers workers) {
        Readings total = new Readings(space, source);
        particles
                .inParts(Indices.all(particles.size()), workers, part -> new Readings(space, source).add(part))
                .forEach(total::merge);
        return total;
    }

    /** Adds the particles that have some weight, and returns this. */
    public Readings add(Particles some) {
        moments.add(some.x(), some.weights(), 0, some.size());
        census.add(some.x(), some.weights(), 0, some.size());
        for (int c = 0; c < invalid.length; c++) {
            double lowest = space.lowest(c);
            double sign = Math.signum(space.unitSI(c));
            for (int i = 0; i < some.size() && Double.isFinite(lowest); i++) {
                invalid[c] += (some.x()[c][i] - lowest) * sign < 0 && some.weights()[i] != 0 ? 1 : 0;
            }
        }
        return this;
    }

    public void merge(Readings other) {
        moments.merge(other.moments);
        census.merge(other.census);
        Arrays.setAll(invalid, c -> invalid[c] + other.invalid[c]);
    }

    public Moments moments() {
        return moments;
    }

    public Census census() {
        return census;
    }

    /** The number of particles that are outside a coordinate's valid range. */
    public long invalid(int coordinate) {
        return invalid[coordinate];
    }
}
