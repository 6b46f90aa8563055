package org.beamweight.handoff.mcpl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;

/** Writes one species after another, in double precision. */
final class McplWriter {
    private static final double MAX_FLAGS = 0xFFFFFFFFL;

    private McplWriter() {}

    static void write(Path file, List<Outgoing> beams) {
        int[] codes = beams.stream().mapToInt(McplWriter::code).toArray();
        Optional<McplHeader> source = beams.stream()
                .flatMap(beam -> beam.origin(McplSpecies.Kept.class).stream())
                .map(McplSpecies.Kept::header)
                .findFirst();
        List<String> comments = new ArrayList<>(source.map(McplHeader::comments).orElse(List.of()));
        comments.removeIf(comment -> comment.startsWith(IndependentShare.NAME));
        comments.addAll(beams.get(0).provenance().lines());
        // A comment holds for the whole file, and each species has a share of its own.
        comments.removeIf(comment -> beams.size() > 1 && comment.startsWith(IndependentShare.NAME));
        McplHeader header = new McplHeader(
                ByteOrder.LITTLE_ENDIAN,
                beams.stream().mapToLong(Outgoing::rows).sum(),
                anyHas(beams, List.of(McplFormat.USER_FLAGS)),
                anyHas(beams, ParticleRecord.SPIN),
                false,
                IntStream.of(codes).distinct().count() == 1 ? codes[0] : 0,
                0,
                comments,
                source.map(McplHeader::blobs).orElse(Map.of()));
        Output.write(file, out -> {
            header.write(out);
            for (int b = 0; b < codes.length; b++) {
                writeRows(out, header, beams.get(b), codes[b]);
            }
        });
    }

    /** The file's own code where the particle is unchanged, since an isomer shares its species with its ground state. */
    private static int code(Outgoing beam) {
        Optional<Species> species = beam.beam().species();
        Optional<Integer> own = beam.origin(McplSpecies.Kept.class)
                .filter(kept -> kept.species().equals(species))
                .map(McplSpecies.Kept::code);
        int code = own.or(() -> species.flatMap(PdgCodes::of))
                .orElseThrow(() -> new BeamweightException("MCPL needs a PDG code, and none is known for "
                                + species.map(Species::name).orElse("this particle")
                                + "; name it with --particle, and an ion with its mass number, as in #12C+6")
                        .about(JobOption.PARTICLE));
        if (species.isPresent()
                && PdgCodes.species(code)
                        .filter(bare -> !bare.matches(species.get()))
                        .isPresent()) {
            beam.note("MCPL has no charge state, so " + species.get().name() + " will be read as its bare nucleus");
        }
        return code;
    }

    private static void writeRows(Output out, McplHeader header, Outgoing outgoing, int code) {
        BeamDescription beam = outgoing.beam();
        outgoing.noteDropped(record ->
                ParticleRecord.SPIN.contains(record.name()) || record.name().equals(McplFormat.USER_FLAGS));
        double particles = outgoing.particlesPerWeight();
        PackedMomentum packing =
                new PackedMomentum(beam.species().map(Species::massKg).orElse(Double.NaN));
        int[] spin = ParticleRecord.SPIN.stream().mapToInt(beam::indexOfRecord).toArray();
        int flags = beam.indexOfRecord(McplFormat.USER_FLAGS);
        double[] momentum = new double[3];
        outgoing.forEachRow(ParticleBlock.Content.ALL, (block, i) -> {
            ByteBuffer row = out.room(header.rowBytes());
            for (int axis = 0; axis < 3 && header.hasPolarisation(); axis++) {
                row.putDouble(outgoing.record(spin[axis], block, i));
            }
            for (int axis = 0; axis < 3; axis++) {
                row.putDouble(block.coordinates()[axis][i]);
                momentum[axis] = block.coordinates()[McplHeader.MOMENTUM + axis][i];
            }
            packing.pack(momentum);
            row.putDouble(momentum[0]).putDouble(momentum[1]).putDouble(momentum[2]);
            row.putDouble(block.coordinates()[McplHeader.TIME][i]).putDouble(block.weights()[i] * particles);
            if (header.code() == 0) {
                row.putInt(code);
            }
            if (header.hasFlags()) {
                row.putInt(bits(outgoing.record(flags, block, i)));
            }
        });
    }

    private static int bits(double flags) {
        if (!(flags >= 0 && flags <= MAX_FLAGS && flags == Math.rint(flags))) {
            throw new BeamweightException(McplFormat.USER_FLAGS + " must be whole numbers of 32 bits, not " + flags);
        }
        return (int) (long) flags;
    }

    private static boolean anyHas(List<Outgoing> beams, List<String> records) {
        return beams.stream()
                .flatMap(beam -> beam.beam().records().stream())
                .anyMatch(record -> records.contains(record.name()));
    }
}
