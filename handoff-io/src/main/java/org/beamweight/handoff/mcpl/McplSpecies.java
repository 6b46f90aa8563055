package org.beamweight.handoff.mcpl;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.kit.BinaryFile;
import org.beamweight.kit.Numbers;

/**
 * The particles of one PDG code in an MCPL file.
 *
 * @param listed the particle of the code
 * @param species the one that the user states, or else that
 */
record McplSpecies(McplHeader header, RowsByCode.Group group, Optional<Species> listed, Optional<Species> species)
        implements BinaryFile.Rows {
    /** What the writer takes over from the file. */
    record Kept(int code, Optional<Species> species, McplHeader header) implements Origin {
        @Override
        public String format() {
            return McplFormat.NAME;
        }

        @Override
        public boolean takesFacts() {
            return true;
        }

        @Override
        public List<String> extras() {
            return header.blobs().keySet().stream()
                    .map(key -> "the blob " + Numbers.quoted(key))
                    .toList();
        }
    }

    BeamDescription.Builder describe() {
        int code = group.code();
        List<ParticleRecord> records = new ArrayList<>();
        if (header.hasPolarisation()) {
            ParticleRecord.SPIN.forEach(name -> records.add(new ParticleRecord(name, ParticleRecord.Type.REAL)));
        }
        if (header.hasFlags()) {
            records.add(new ParticleRecord(McplFormat.USER_FLAGS, ParticleRecord.Type.UNSIGNED));
        }
        BeamDescription.Builder beam = BeamDescription.named(PdgCodes.name(code))
                .count(group.count())
                .coordinates(species.isPresent() ? McplFormat.COORDINATES : McplFormat.WITHOUT_MASS)
                .records(records)
                .weightUnit(WeightUnit.PARTICLES)
                .independentShare(IndependentShare.in(String.join("\n", header.comments())))
                .origin(new Kept(code, listed.or(() -> species), header));
        listed.or(() -> species)
                .ifPresentOrElse(
                        beam::species,
                        () -> beam.unknown(Unknown.Fact.PARTICLE, "no mass is listed for the PDG code " + code));
        if (listed.isPresent() && PdgCodes.isNucleus(code)) {
            beam.assumptions(
                    List.of("MCPL has no charge state, so a nucleus is taken to be bare; --particle overrides it"));
        }
        return beam;
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        int rowBytes = header.rowBytes();
        ByteBuffer bytes = group.file()
                .read(group.start() + firstRow * rowBytes, Math.multiplyExact(rows, rowBytes), header.order());
        for (int i = 0; i < rows; i++) {
            block.weights()[i] =
                    header.weight() != 0 ? header.weight() : header.real(bytes, i * rowBytes, McplHeader.WEIGHT);
        }
        if (block.content().hasCoordinates()) {
            readCoordinates(bytes, rows, block.coordinates());
        }
        if (block.content().hasRecords()) {
            readRecords(bytes, rows, block.records());
        }
    }

    private void readCoordinates(ByteBuffer bytes, int rows, double[][] into) {
        PackedMomentum packing = new PackedMomentum(species.map(Species::massKg).orElse(Double.NaN));
        double[] momentum = new double[3];
        for (int i = 0; i < rows; i++) {
            int row = i * header.rowBytes();
            for (int axis = 0; axis < 3; axis++) {
                into[axis][i] = header.real(bytes, row, axis);
                momentum[axis] = header.real(bytes, row, McplHeader.MOMENTUM + axis);
            }
            packing.unpack(momentum);
            for (int axis = 0; axis < 3; axis++) {
                into[McplHeader.MOMENTUM + axis][i] = momentum[axis];
            }
            into[McplHeader.TIME][i] = header.real(bytes, row, McplHeader.TIME);
        }
    }

    private void readRecords(ByteBuffer bytes, int rows, long[][] into) {
        int spins = header.hasPolarisation() ? 3 : 0;
        for (int i = 0; i < rows; i++) {
            int row = i * header.rowBytes();
            for (int axis = 0; axis < spins; axis++) {
                into[axis][i] = Double.doubleToRawLongBits(header.real(bytes, row, axis - 3));
            }
            if (header.hasFlags()) {
                into[spins][i] = Integer.toUnsignedLong(bytes.getInt(row + header.flagsAt()));
            }
        }
    }
}
