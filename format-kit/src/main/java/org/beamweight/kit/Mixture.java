package org.beamweight.kit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.WeightUnit;

/**
 * Sorts rows that each name their kind of particle into one beam for each kind.
 *
 * @param <K> what the file says of a row's kind
 */
public final class Mixture<K> {
    private final Spool spool;
    private final List<Spool.Lane> lanes = new ArrayList<>();
    private final Map<K, Part> parts = new LinkedHashMap<>();

    private static final class Part {
        private final Spool.Lane lane;
        private boolean weighted;

        Part(Spool.Lane lane) {
            this.lane = lane;
        }
    }

    public Mixture(Spool spool) {
        this.spool = spool;
    }

    public void add(K kind, double weight, byte status, double[] coordinates, long[] records) {
        Part part = parts.get(kind);
        if (part == null) {
            if (lanes.size() == parts.size()) {
                lanes.add(spool.lane());
            }
            part = new Part(lanes.get(parts.size()));
            parts.put(kind, part);
        }
        part.lane.add(weight, status, coordinates, records);
        part.weighted |= weight != 0;
    }

    /** The kinds that have rows, in the order of their first. */
    public List<K> kinds() {
        return List.copyOf(parts.keySet());
    }

    /**
     * Ends the beam of each kind, after which the mixture is empty again. Codes write a bunch without charge with
     * weights of zero; such a beam gets equal, relative weights.
     */
    public void endBeams(Function<K, BeamDescription.Builder> description) {
        parts.forEach((kind, part) -> {
            BeamDescription.Builder beam = description.apply(kind);
            part.lane.endBeam(part.weighted ? beam : beam.weightUnit(WeightUnit.RELATIVE), !part.weighted);
        });
        parts.clear();
    }
}
