package org.beamweight.openpmd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.beamweight.api.Dimension;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.StoreWriter;

/** Writes {@code particlePatches} anew, as one patch that holds every particle. */
final class Patches {
    private Patches() {}

    static void write(StoreWriter file, Encoder encoder, Totals totals) {
        Template template = encoder.template;
        String group = template.pathOf(Records.PATCHES);
        Attributes count = Records.intensive(Dimension.NONE).with("unitSI", 1);
        put(file, group + "/numParticles", count, Datatype.integer(8, false), totals.rows);
        put(file, group + "/numParticlesOffset", count, Datatype.integer(8, false), 0);
        file.group(group + "/offset", Records.intensive(Dimension.LENGTH));
        file.group(group + "/extent", Records.intensive(Dimension.LENGTH));
        for (Field field : encoder.fields) {
            if (!field.path().startsWith("position/")) {
                continue;
            }
            double low = totals.range(field).getMin() * field.unitSI();
            double high = totals.range(field).getMax() * field.unitSI();
            Optional<Field> offset = template.field(Records.offsetOf(field.path()));
            if (offset.isPresent()) {
                low += totals.range(offset.get()).getMin() * offset.get().unitSI();
                high += totals.range(offset.get()).getMax() * offset.get().unitSI();
            }
            // A patch does not include its upper edge.
            double extent = Math.nextUp(Math.nextUp(high) - low);
            String axis = field.path().substring("position".length());
            put(
                    file,
                    group + "/offset" + axis,
                    Attributes.NONE.with("unitSI", 1),
                    Datatype.FLOAT64,
                    Double.doubleToLongBits(low));
            put(
                    file,
                    group + "/extent" + axis,
                    Attributes.NONE.with("unitSI", 1),
                    Datatype.FLOAT64,
                    Double.doubleToLongBits(extent));
        }
    }

    private static void put(StoreWriter file, String path, Attributes attributes, Datatype type, long bits) {
        file.dataset(path, attributes, type, 1)
                .append(ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(0, bits));
    }
}
