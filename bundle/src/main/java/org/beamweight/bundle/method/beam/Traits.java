package org.beamweight.bundle.method.beam;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.bundle.math.Indices;
import org.beamweight.bundle.math.Vectors;

/** The records that are part of a beam's physics, and so are balanced: the charge state, the mass and the spin. */
public final class Traits implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Names in lower case and without separators, as openPMD's writers and people's tables have them. */
    private static final Set<String> CHARGES = Set.of("charge", "chargestate", "ionizationlevel", "ionlev");

    private static final Set<String> OTHERS = Set.of("mass", "spinx", "spiny", "spinz", "sx", "sy", "sz");

    private final int[] records;
    private final ParticleRecord.Type[] types;
    private final int charge;

    public Traits(BeamDescription beam) {
        List<ParticleRecord> all = beam.records();
        records = Indices.where(
                Indices.all(all.size()),
                r -> all.get(r).type() != ParticleRecord.Type.OPAQUE
                        && (CHARGES.contains(key(all.get(r))) || OTHERS.contains(key(all.get(r)))));
        types = Arrays.stream(records).mapToObj(r -> all.get(r).type()).toArray(ParticleRecord.Type[]::new);
        charge = IntStream.range(0, records.length)
                .filter(t -> CHARGES.contains(key(all.get(records[t]))))
                .findFirst()
                .orElse(-1);
    }

    public int count() {
        return records.length;
    }

    /** The trait that holds each particle's charge, or -1. */
    public int charge() {
        return charge;
    }

    /** The values by trait and then row. What is not a finite number counts as zero. */
    public double[][] read(ParticleBlock block, int rows) {
        double[][] values = Vectors.columns(records.length, rows);
        for (int t = 0; t < records.length; t++) {
            long[] bits = block.records()[records[t]];
            for (int i = 0; i < rows; i++) {
                double value = types[t] == ParticleRecord.Type.REAL ? Double.longBitsToDouble(bits[i]) : bits[i];
                values[t][i] = Double.isFinite(value) ? value : 0;
            }
        }
        return values;
    }

    private static String key(ParticleRecord record) {
        return record.name().toLowerCase(Locale.ROOT).replaceAll("[/_ ]", "");
    }
}
