package org.beamweight.openpmd;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.store.Attributes;

/** What a species' attributes say about its particles, measured before they are written. */
final class Totals {
    long rows;

    double weight;
    double liveWeight;

    private final Map<String, DoubleSummaryStatistics> ranges = new HashMap<>();
    private final ImpactXStatistics impactX = new ImpactXStatistics();

    Totals(Encoder encoder) {
        DoubleSummaryStatistics dead = new DoubleSummaryStatistics();
        DoubleSummaryStatistics live = new DoubleSummaryStatistics();
        List<Field> ranged = encoder.fields.stream()
                .filter(field -> needsRange(field, encoder.template.hasPatches()))
                .toList();
        encoder.forEachBlock((first, count, block) -> {
            rows += count;
            double[] weights = encoder.numbers(encoder.template.weight(), block, count);
            for (int i = 0; i < count; i++) {
                if (block.isLive(i)) {
                    live.accept(Math.abs(weights[i]));
                } else if (Double.isFinite(weights[i])) {
                    dead.accept(Math.abs(weights[i]));
                }
            }
            for (Field field : ranged) {
                widen(field, encoder.numbers(field, block, count));
            }
            if (encoder.template.dialect() == Dialect.IMPACTX) {
                impactX.add(encoder.beam, block, count);
            }
        });

        weight = (live.getSum() + dead.getSum())
                * Math.abs(encoder.template.weight().unitSI());
        liveWeight = live.getSum() * Math.abs(encoder.template.weight().unitSI());
    }

    /** The smallest and largest stored value of a field; both are NaN if any value is. */
    DoubleSummaryStatistics range(Field field) {
        return ranges.getOrDefault(field.path(), new DoubleSummaryStatistics());
    }

    /** The species' attributes with the stale ones recomputed. */
    Attributes refresh(Attributes attributes, Encoder encoder) {
        boolean coulombs = encoder.template.dialect() == Dialect.BEAM_PHYSICS
                && (encoder.beam.origin().isEmpty() || encoder.beam.weightUnit().kind() != WeightUnit.Kind.PARTICLES);
        double charge = encoder.beam.species().map(Species::chargeCoulombs).orElse(Double.NaN);
        double perWeight = (coulombs ? 1 : Math.abs(charge)) / attributes.number("chargeUnitSI", 1);
        Attributes fresh = attributes.updated("numParticles", rows);
        if (Double.isFinite(perWeight)) {
            fresh = fresh.updated("totalCharge", Math.copySign(weight * perWeight, attributes.number("totalCharge", 1)))
                    .updated("chargeLive", Math.copySign(liveWeight * perWeight, attributes.number("chargeLive", 1)));
        }
        return encoder.template.dialect() == Dialect.IMPACTX
                ? impactX.refresh(fresh.updated("charge_C", liveWeight * charge))
                : fresh;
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
