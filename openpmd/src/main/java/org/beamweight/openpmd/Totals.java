package org.beamweight.openpmd;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.openpmd.codes.Advice;
import org.beamweight.openpmd.codes.Tally;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.store.Attributes;

/** What a species' attributes say about its particles, measured before they are written. */
final class Totals {
    long rows;

    private final Encoder encoder;
    private final Optional<Tally> tally;
    private final Map<String, DoubleSummaryStatistics> ranges = new HashMap<>();
    private final DoubleSummaryStatistics live = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics lost = new DoubleSummaryStatistics();
    private final Mean z;
    private final Mean pz;

    /** The weighted mean of one coordinate over the live rows. */
    private final class Mean {
        private final int index;
        private double first = Double.NaN;
        private double sum;
        private boolean varies;

        Mean(Quantity quantity) {
            index = encoder.beam.indexOf(quantity);
        }

        void add(ParticleBlock block, int count) {
            if (index < 0) {
                return;
            }
            double[] values = block.coordinates()[index];
            for (int i = 0; i < count; i++) {
                if (block.isLive(i)) {
                    first = Double.isNaN(first) ? values[i] : first;
                    varies |= values[i] != first;
                    sum += block.weights()[i] * (values[i] - first);
                }
            }
        }

        double valueSI() {
            if (index < 0) {
                return Double.NaN;
            }
            Coordinate coordinate = encoder.beam.coordinates().get(index);
            return (first + sum / live.getSum()) * coordinate.unitSI() + coordinate.offsetSI();
        }
    }

    Totals(Encoder encoder, Optional<Tally> tally) {
        this.encoder = encoder;
        this.tally = tally;
        z = new Mean(Quantity.Z);
        pz = new Mean(Quantity.PZ);
        List<Field> ranged = encoder.fields.stream()
                .filter(field -> needsRange(field, encoder.template.hasPatches()))
                .toList();
        encoder.forEachBlock((first, count, block) -> {
            rows += count;
            double[] weights = block.weights();
            for (int i = 0; i < count; i++) {
                if (block.isLive(i)) {
                    live.accept(weights[i]);
                } else if (Double.isFinite(weights[i])) {
                    lost.accept(Math.abs(weights[i]));
                }
            }
            z.add(block, count);
            pz.add(block, count);
            for (Field field : ranged) {
                widen(field, encoder.numbers(field, block, count));
            }
            tally.ifPresent(statistics -> statistics.add(encoder.coordinates(block, count), weights, count));
        });
        if (encoder.weightFactor == 0 && live.getMax() > live.getMin()) {
            throw new BeamweightException(
                            "a bunch without charge cannot hold unequal weights; give its charge with --charge")
                    .about(JobOption.CHARGE);
        }
    }

    /** The smallest and largest stored value of a field; both are NaN if any value is. */
    DoubleSummaryStatistics range(Field field) {
        return ranges.getOrDefault(field.path(), new DoubleSummaryStatistics());
    }

    Advice.Written summary(boolean fresh) {
        return new Advice.Written(encoder.template, encoder.beam, fresh, z.valueSI(), pz.valueSI(), z.varies);
    }

    /** The species' attributes with the stale ones recomputed. */
    Attributes refresh(Attributes stale) {
        BeamDescription beam = encoder.beam;
        double charge = beam.species().map(Species::chargeCoulombs).orElse(Double.NaN);
        // The weights of neutral particles stand where their charge would.
        double coulombs = charge == 0
                ? beam.weightUnit().scale()
                : beam.coulombsPerWeight().orElse(Double.NaN);
        double perWeight = coulombs / stale.number("chargeUnitSI", 1);
        Attributes counted = stale.updated("numParticles", rows).without(IndependentShare.NAME::equals);
        Attributes fresh = IndependentShare.of(beam)
                .map(share -> counted.with(IndependentShare.NAME, share))
                .orElse(counted);
        if (Double.isFinite(perWeight)) {
            fresh = fresh.updated(
                            "totalCharge",
                            Math.copySign((live.getSum() + lost.getSum()) * perWeight, stale.number("totalCharge", 1)))
                    .updated("chargeLive", Math.copySign(live.getSum() * perWeight, stale.number("chargeLive", 1)));
        }
        return tally.isPresent() ? tally.get().refresh(fresh, live.getSum() * coulombs * Math.signum(charge)) : fresh;
    }

    private static boolean needsRange(Field field, boolean hasPatches) {
        return field.constant() && field.role() != Field.Role.CONSTANT
                || hasPatches && field.path().startsWith("position")
                || field.attributes().has("minValue")
                || field.attributes().has("maxValue");
    }

    private void widen(Field field, double[] values) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
        DoubleSummaryStatistics range = ranges.computeIfAbsent(field.path(), path -> new DoubleSummaryStatistics());
        if (values.length > 0) {
            range.accept(min);
            range.accept(max);
        }
    }
}
