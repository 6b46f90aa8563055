package org.beamweight.handoff.ocelot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Recognition;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;

class OcelotTest extends FormatCase {
    /** At gamma = 5/4 the momentum is 3/4 of mc, so what is relative to one is not relative to the other. */
    private static final double TOTAL_GEV = 1.25 * 0.51099895069e-3;

    private final Map<String, byte[]> members = new LinkedHashMap<>();

    OcelotTest() {
        super(new OcelotFormat());
        members.put("rparticles", npy("<f8", false, "(6, 2)", 1e-3, 2e-3, 0.1, 0, 0, 0, 0, 0, 0.3, -0.6, 0, 0.2));
        members.put("q_array", npy("<f8", false, "(2,)", 1e-12, 3e-12));
        members.put("E", npy("<f8", false, "()", TOTAL_GEV));
        members.put("s", npy("<i8", false, "()", 7));
    }

    @Test
    void momentaAndEnergyAreRelativeToTheReferenceMomentum() throws IOException {
        ArraySource source = read(archive());

        for (ArraySource beam : new ArraySource[] {source, read(write("beam.npz", source))}) {
            assertClose(values(beam, Variable.UX), 0.075, 0);
            assertClose(values(beam, Variable.GAMMA), 1.25, 1.4);
            assertClose(values(beam, Variable.T), 0.3 / Units.C, -0.6 / Units.C);
            assertClose(values(beam, Variable.Z), 7, 7);
            assertClose(coulombs(beam), 1e-12, 3e-12);
        }
        assertThat(deck).containsExactly("p_array = load_particle_array(\"beam.npz\")");
    }

    @Test
    void readsATransposedArrayOfAnotherType() throws IOException {
        members.put("rparticles", npy(">f4", true, "(6, 2)", 0.5, 0, 1, 0, 0, 0, 0.25, 0, 2, 0, 0, 0));
        members.put("q_array", npy("<f8", false, "(2,)", 0, 0));
        members.put("t", npy("<f8", false, "()", 0));

        ArraySource beam = read(archive());

        assertClose(values(beam, Variable.X), 0.5, 0.25);
        assertClose(values(beam, Variable.Y), 1, 2);
        assertThat(beam.weights()).containsExactly(1, 1);
        assertThat(beam.description().coulombsPerWeight()).isEmpty();
        assertThat(leftOut).containsExactly("the array 't'");
    }

    @Test
    void anEnergyThatWasNeverSetComesFromTheUser() throws IOException {
        members.put("E", npy("<f8", false, "()", 0));
        options = options.withReferenceEnergyJoules(0.25 * 0.51099895069 * Units.MEV);

        assertClose(values(read(archive()), Variable.GAMMA), 1.25, 1.4);
    }

    @Test
    void takesOnlyElectrons() throws IOException {
        var protons = read(archive()).description().toBuilder().species(Species.PROTON);

        assertThatThrownBy(() -> format.coordinates(protons.build())).hasMessageContaining("only electrons");
    }

    @Test
    void namesTheCauseInABadArchive() throws IOException {
        members.put("q_array", npy("<f8", false, "(3,)", 1, 1, 1));
        assertThatThrownBy(() -> read(archive())).hasMessageContaining("[6, 2] and q_array [3]");
        members.put("E", npy("<f8", false, "()", 0));
        assertThatThrownBy(() -> read(archive())).hasMessageContaining("reference energy E is 0.0 GeV");
        members.put("E", npy("|O", false, "()"));
        assertThatThrownBy(() -> read(archive())).hasMessageContaining("E does not hold plain numbers");
        members.remove("rparticles");
        Recognition found = format.recognise(Files.write(folder.resolve("other.npz"), archive()), archive());
        assertThat(found.certainty()).isEqualTo(Recognition.Certainty.NEARLY);
    }

    @Test
    void aChangedBitIsCaughtByTheChecksum() throws IOException {
        byte[] file = write("beam.npz", read(archive()));
        int firstValue = new String(file, StandardCharsets.ISO_8859_1).indexOf(" \n") + 2;
        file[firstValue] ^= 1;

        assertThatThrownBy(() -> read(file)).hasMessageContaining("rparticles.npy is damaged");
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        assertDamageIsReadOrRefused(archive());
        assertDamageIsReadOrRefused(write("beam.npz", read(archive())));
    }

    private static byte[] npy(String type, boolean byColumn, String shape, double... values) {
        byte[] header = bytes("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(type, byColumn ? "True" : "False", shape));
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length + values.length * (type.endsWith("4") ? 4 : 8))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
                .putShort((short) header.length)
                .put(header)
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            switch (type.substring(1)) {
                case "f4" -> bytes.putFloat((float) value);
                case "i8" -> bytes.putLong((long) value);
                default -> bytes.putDouble(value);
            }
        }
        return bytes.array();
    }

    private byte[] archive() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey() + ".npy");
                entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
