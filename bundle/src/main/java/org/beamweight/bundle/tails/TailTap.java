package org.beamweight.bundle.tails;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.bundle.scan.ThreadScanner;
import org.beamweight.bundle.scan.Workers;

/**
 * A new beam that counts its own tails while it is first read, as by a writer. A large split is made afresh for each
 * reading, and this spares one.
 */
public final class TailTap implements ParticleSource {
    /** Weights are rounded to 2^-50 of their total. Their sums are then exact, in whatever order the blocks are read. */
    private static final int WEIGHT_BITS = 50;

    private final ParticleSource beam;
    private final double totalWeight;
    private final TailPass pass;
    private TailHistogram[] histograms;

    /** The ranges of rows that have been counted: the end of each by its start. */
    private final NavigableMap<Long, Long> counted = new TreeMap<>();

    /** It measures in the frame of the {@code source}'s tails. */
    public TailTap(ParticleSource beam, double totalWeight, TailCounts source) {
        this.beam = beam;
        this.totalWeight = totalWeight;
        double quantum = Math.scalb(1.0, Math.getExponent(totalWeight) - WEIGHT_BITS);
        pass = new TailPass(new Kinematics(beam.description()), source.pass().amplitudes(), quantum);
        histograms = pass.start(0);
    }

    @Override
    public BeamDescription description() {
        return beam.description();
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        beam.read(firstRow, rows, block);
        if (rows > 0 && block.content().hasCoordinates() && isNew(firstRow, rows)) {
            TailHistogram[] part = pass.start(0);
            pass.add(part, firstRow, rows, block);
            add(firstRow, rows, part);
        }
    }

    /** What was counted. Unless that is every row, the beam is read now. */
    public synchronized TailCounts counts(Workers workers) {
        Map<Long, Long> all = Map.of(0L, description().count());
        if (!counted.equals(all)) {
            histograms = pass.over(new ThreadScanner(beam, workers));
            counted.clear();
            counted.putAll(all);
        }
        return new TailCounts(pass, histograms, totalWeight);
    }

    private synchronized boolean isNew(long firstRow, int rows) {
        Map.Entry<Long, Long> earlier = counted.lowerEntry(firstRow + rows);
        return earlier == null || earlier.getValue() <= firstRow;
    }

    private synchronized void add(long firstRow, int rows, TailHistogram[] part) {
        if (isNew(firstRow, rows)) {
            TailPass.merge(histograms, part);
            Map.Entry<Long, Long> earlier = counted.lowerEntry(firstRow);
            Long end = counted.remove(firstRow + rows);
            counted.put(
                    earlier != null && earlier.getValue() == firstRow ? earlier.getKey() : firstRow,
                    end == null ? firstRow + rows : end);
        }
    }
}
