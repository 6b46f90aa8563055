package org.beamweight.handoff.epoch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.handoff.FormatCase;
import org.junit.jupiter.api.Test;

/** The files come from make_binary_fixtures.py. */
class EpochTest extends FormatCase {
    private static final double MC = Species.ELECTRON.massKg() * Units.C;
    private static final int FIRST_BLOCK = 112;

    EpochTest() {
        super(new EpochFormat());
    }

    @Test
    void everySpeciesSubsetAndProbeIsABeam() throws IOException {
        List<ArraySource> beams = readAll(resource("0010.sdf"));

        assertThat(beams.stream().map(beam -> beam.description().name()))
                .containsExactly("subset_fast/electron", "ions", "mixed", "exit");
        for (ArraySource beam : beams) {
            assertClose(values(beam, Variable.X), spread(2, 10e-6, 2e-6));
            assertClose(values(beam, Variable.Z), spread(5, 30e-6, 6e-6));
            assertClose(values(beam, Variable.PX), spread(7, 100 * MC, 10 * MC));
            assertClose(values(beam, Variable.PZ), spread(13, -MC, 2 * MC));
            assertThat(beam.description().weightUnit()).isEqualTo(WeightUnit.PARTICLES);
            assertThat(beam.description().iteration()).hasValue(250);
        }
        assertClose(beams.get(0).weights(), spread(17, 1e5, 1e5));
        assertClose(beams.get(1).weights(), 2.5, 2.5, 2.5);
        assertClose(values(beams.get(0), Variable.T), 1e-12, 1e-12, 1e-12);
        assertClose(values(beams.get(3), Variable.T), spread(2, 0, 1e-13));
        assertThat(beams.get(0).description().records().stream().map(ParticleRecord::name))
                .containsExactly("id");
        assertThat(beams.get(0).record(0)).containsExactly(1L << 40, (1L << 40) + 1, (1L << 40) + 2);
        assertThat(leftOut).containsExactly("the fields and other blocks");
    }

    @Test
    void theParticleComesFromTheFileOrTheNameOrIsUnknown() throws IOException {
        List<BeamDescription> beams = readAll(resource("0010.sdf")).stream()
                .map(ArraySource::description)
                .toList();

        assertThat(beams.stream().map(beam -> beam.species().map(Species::name).orElse("")))
                .containsExactly("electron", "proton", "", "");
        assertThat(beams.get(0).assumptions())
                .anyMatch(text -> text.contains("--particle"))
                .anyMatch(text -> text.contains("random_fraction"));
        assertThat(beams.get(2).unknowns().get(0).message()).contains("differ in mass or charge");
        assertThat(beams.get(2).indexOfRecord("charge")).isNotNegative();
        assertThat(beams.get(3).unknowns().get(0).message()).contains("--particle");
    }

    @Test
    void whatA2dDumpLacksIsTold() throws IOException {
        List<ArraySource> beams = readAll(resource("big_endian_2d.sdf"));

        assertThat(beams).as("names that are cut off at different places").hasSize(2);
        assertClose(beams.get(0).weights(), spread(17, 1e5, 1e5));
        assertThat(beams.get(0).coordinate(1)[0]).isEqualTo((float) spread(3, 20e-6, 4e-6)[0]);
        assertThat(beams.get(0).description().weightUnit()).isEqualTo(WeightUnit.RELATIVE);
        assertThat(beams.get(0).description().unknowns().get(0).message()).contains("per metre");
        assertThat(String.join("; ", beams.get(1).description().assumptions()))
                .contains("needed: pz", "weights were not dumped", "when each particle arrived");
    }

    @Test
    void aDumpOfFieldsIsAnEmptyBeam() throws IOException {
        assertThat(read(resource("fields.sdf")).description().count()).isZero();
    }

    @Test
    void countsAndOffsetsAreCheckedAgainstTheFile() throws IOException {
        int second = (int) fields(resource("0010.sdf")).getLong(FIRST_BLOCK);

        assertRefused(FIRST_BLOCK, FIRST_BLOCK, "leads backwards");
        assertRefused(FIRST_BLOCK, Long.MAX_VALUE, "block 2 would pass its end");
        assertRefused(second + 8, 1L << 40, "would pass its end");
        assertRefused(second + 136 + 72, 1L << 61, "would pass its end");
        assertRefused(second + 136 + 72, 2, "does not fit its size");
        assertRefused(64, 0, "has not finished");
    }

    @Test
    void damageIsReadOrRefused() throws IOException {
        assertDamageIsReadOrRefused(resource("0010.sdf"));
    }

    private void assertRefused(int place, long value, String message) throws IOException {
        byte[] damaged = fields(resource("0010.sdf")).putLong(place, value).array();
        assertThatThrownBy(() -> readAll(damaged))
                .isInstanceOf(BeamweightException.class)
                .hasMessageContaining(message);
    }

    private static ByteBuffer fields(byte[] file) {
        return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static double[] spread(int prime, double from, double width) {
        return IntStream.rangeClosed(1, 3)
                .mapToDouble(i -> from + width * (i * Math.sqrt(prime) % 1))
                .toArray();
    }
}
