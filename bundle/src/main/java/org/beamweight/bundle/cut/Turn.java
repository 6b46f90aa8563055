package org.beamweight.bundle.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanners;

/** Turns a beam right-handedly, so that the axis along which it travels becomes z. Vector records turn with it. */
public final class Turn {
    private static final String AXES = "xyz";
    private static final List<List<Quantity>> VECTORS = List.of(
            List.of(Quantity.X, Quantity.Y, Quantity.Z),
            List.of(Quantity.PX, Quantity.PY, Quantity.PZ),
            List.of(Quantity.UX, Quantity.UY, Quantity.UZ));

    private final int along;
    private final boolean backwards;

    private Turn(String axis) {
        along = AXES.indexOf(axis.charAt(axis.length() - 1));
        backwards = axis.startsWith("-");
    }

    /** The axes are cycled until this one is z. For a negative one, half a turn about the new y follows. */
    public static ParticleSource onto(String axis, ParticleSource source, Scanners scanners, Consumer<String> notes) {
        Turn turn = new Turn(axis);
        if (turn.along == 2 && !turn.backwards) {
            return source;
        }
        Kinematics kinematics = new Kinematics(source.description());
        boolean vectors = (kinematics.has(Quantity.PZ) || kinematics.has(Quantity.UZ) || !kinematics.hasMomentum())
                && !kinematics.has(Quantity.XP)
                && !kinematics.has(Quantity.YP)
                && (kinematics.has(Quantity.Z) || kinematics.originZ() == 0);
        return turn.apply(
                vectors
                        ? source
                        : new Conversion(source, Layout.cartesian(Sampling.ANY)).view(notes, scanners.of(source)));
    }

    /** Coordinates are renamed, with the sign in their unit, so no value is rounded. */
    private ParticleSource apply(ParticleSource source) {
        BeamDescription beam = source.description();
        List<ParticleRecord> records = new ArrayList<>(beam.records());
        List<Integer> negated = new ArrayList<>();
        for (int r = 0; r < records.size(); r++) {
            ParticleRecord record = records.get(r);
            String name = record.name();
            int axis = AXES.indexOf(name.substring(Math.max(0, name.length() - 1)));
            if (name.matches(".+/[xyz]") && record.type() == ParticleRecord.Type.REAL) {
                String turned = name.substring(0, name.length() - 1) + AXES.charAt(turned(axis));
                records.set(r, new ParticleRecord(turned, record.type(), record.unit()));
                if (sign(axis) < 0) {
                    negated.add(r);
                }
            }
        }
        // The reference particle went along the old z, so only its clock still means something.
        BeamDescription turned = Foreign.of(beam)
                .coordinates(beam.coordinates().stream().map(this::turned).toList())
                .records(records)
                .reference(ReferenceParticle.of(
                        Double.NaN, beam.reference().timeSeconds().orElse(Double.NaN), Double.NaN))
                .build();
        return new Turned(turned, source, negated);
    }

    private Coordinate turned(Coordinate coordinate) {
        for (List<Quantity> vector : VECTORS) {
            int axis = vector.indexOf(coordinate.quantity());
            if (axis >= 0) {
                Coordinate plain = Coordinate.of(vector.get(turned(axis)));
                return new Coordinate(
                        plain.name(),
                        plain.quantity(),
                        sign(axis) * coordinate.unitSI(),
                        sign(axis) * coordinate.offsetSI());
            }
        }
        return coordinate;
    }

    private int turned(int axis) {
        return Math.floorMod(axis - along + 2, 3);
    }

    private int sign(int axis) {
        return backwards && turned(axis) != 1 ? -1 : 1;
    }

    private record Turned(BeamDescription description, ParticleSource source, List<Integer> negatedRecords)
            implements ParticleSource {
        @Override
        public void read(long firstRow, int rows, ParticleBlock block) {
            source.read(firstRow, rows, block);
            for (int record : block.content().hasRecords() ? negatedRecords : List.<Integer>of()) {
                long[] bits = block.records()[record];
                for (int i = 0; i < rows; i++) {
                    bits[i] ^= Long.MIN_VALUE;
                }
            }
        }
    }
}
