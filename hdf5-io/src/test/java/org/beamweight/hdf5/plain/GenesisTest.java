package org.beamweight.hdf5.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Recognition;
import org.beamweight.hdf5.genesis.GenesisFormat;
import org.junit.jupiter.api.Test;

class GenesisTest extends PlainCase {
    /** The time in which light covers one wavelength of 1 um, with the sign that makes the head positive. */
    private static final double WAVE = -1e-6 / Units.C;

    GenesisTest() {
        super(new GenesisFormat());
    }

    @Test
    void aDistributionSharesItsChargeOrHasNone() throws IOException {
        List.of("x", "xp", "y", "yp", "t").forEach(name -> put(name, 0, 0.75));
        put("p", 100, 5 * Math.sqrt(34));
        assertThat(read(file()).get(0).description().coulombsPerWeight()).isEmpty();
        put("charge", 4e-12);

        ArraySource beam = read(file()).get(0);

        assertThat(recognise(file())).isEqualTo(Recognition.YES);
        assertThat(picocoulombs(beam)).containsExactly(new double[] {2, 2}, within(1e-12));
        assertThat(values(beam, Variable.UZ, 1)).containsExactly(new double[] {100, 20}, within(1e-12));
        assertDamageIsReadOrRefused();
    }

    @Test
    void slicesRunFromTheTailAndShareTheirCurrent() throws IOException {
        dump(1, false);
        put("refposition", 5e-6);
        slice(1, 2e-12 * Units.C / 1e-6, Math.PI, -Math.PI);
        slice(2, 0);
        slice(4, 3e-12 * Units.C / 1e-6, 4 * Math.PI);

        ArraySource beam = read(file()).get(0);

        assertThat(values(beam, Variable.T, WAVE)).containsExactly(new double[] {5.5, 4.5, 10}, within(1e-12));
        assertThat(values(beam, Variable.UX, 1)).containsExactly(new double[] {0.5, 0.5, 0.5}, within(1e-12));
        assertThat(picocoulombs(beam)).containsExactly(new double[] {1, 1, 3}, within(1e-12));
        assertThat(format.isNative(beam.description())).isFalse();
        assertThat(notes).isEmpty();
        assertDamageIsReadOrRefused();
    }

    @Test
    void aCombIsSpreadEvenlyByWholeWavelengthsAndWholeBeamlets() throws IOException {
        dump(10, false);
        put("beamletsize", 2);
        double[] theta = new double[2000];
        Arrays.setAll(theta, i -> i % 2 == 0 ? Math.PI / 2 : 3 * Math.PI / 2);
        slice(1, 100, theta);

        double[] waves = values(read(file()).get(0), Variable.T, WAVE);

        int[] filled = new int[10];
        for (int i = 0; i < waves.length; i += 2) {
            assertThat(waves[i] % 1).isCloseTo(0.25, within(1e-9));
            assertThat(waves[i + 1] - waves[i]).isCloseTo(0.5, within(1e-9));
            filled[(int) waves[i]]++;
        }
        assertThat(Arrays.stream(filled)).allMatch(beamlets -> Math.abs(beamlets - 100) <= 2);
        assertThat(notes).singleElement().asString().contains("one wavelength in 10");
    }

    @Test
    void withOneForOneEachParticleIsAnElectronUnlessTheDumpHasAStride() throws IOException {
        dump(10, true);
        for (int stride : new int[] {1, 5}) {
            // Genesis rounds the current to whole electrons.
            slice(1, (2 * stride + 0.3) * Units.E * Units.C / 10e-6, 0, 50);

            ArraySource beam = read(file()).get(0);

            assertThat(picocoulombs(beam)[1] * 1e-12 / Units.E).isCloseTo(stride, within(1e-9));
            assertThat(values(beam, Variable.T, WAVE)[1]).isCloseTo(50 / (2 * Math.PI), within(1e-9));
        }
    }

    @Test
    void aDumpOfSomeSlicesSaysSoAndEstimatesTheChargeIfTheySpanTheBunch() throws IOException {
        dump(1, false);
        put("slicecount", 15);
        for (int number : new int[] {1, 6}) {
            slice(number, 2e-12 * Units.C / 1e-6, 0);
        }
        read(file());
        slice(11, 2e-12 * Units.C / 1e-6, 0);
        read(file());

        assertThat(notes)
                .satisfiesExactly(
                        range -> assertThat(range).contains("2 of its 15 slices", "--charge gives"),
                        stride -> assertThat(stride).contains("3 of its 15 slices", "--charge 30.0000pC"));
    }

    @Test
    void namesTheDatasetThatDoesNotFit() {
        dump(1, false);
        slice(1, 1, 0, 0);
        put("slice000001/gamma", 100);

        assertThatThrownBy(() -> read(file())).hasMessageContaining("/slice000001/gamma has 1 values, but x has 2");
    }

    private void dump(int wavelengthsPerSlice, boolean oneForOne) {
        put("slicelength", 1e-6);
        put("slicespacing", wavelengthsPerSlice * 1e-6);
        put("one4one", oneForOne ? 1 : 0);
    }

    private void slice(int number, double amperes, double... theta) {
        String group = "slice%06d/".formatted(number);
        put(group + "current", amperes);
        put(group + "theta", theta);
        for (String name : List.of("x", "y", "px", "py", "gamma")) {
            put(
                    group + name,
                    DoubleStream.of(theta)
                            .map(any -> name.equals("gamma") ? 100 : 0.5)
                            .toArray());
        }
    }
}
