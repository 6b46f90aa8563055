package org.beamweight.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beamweight.api.Units;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.Spectrum;
import org.junit.jupiter.api.Test;

class SentencesTest {
    @Test
    void aCutIsToldWithItsCountAndCharge() {
        assertThat(Sentences.of(new CutTally("uz > 5", 12_000, 242, 0.995, OptionalDouble.of(1.5e-8))))
                .isEqualTo("the cut 'uz > 5' removed 12,000 particles (15.0000 nC, 99.50% of the charge) and kept 242");
        assertThat(Sentences.of(new CutTally("x > 0", 2, 2, 0.5, OptionalDouble.empty())))
                .contains("(50.00% of the weight)");
    }

    @Test
    void aFaintBunchStillHasABarInTheSpectrum() {
        Spectrum spectrum = new Spectrum(IntStream.range(0, 100)
                .mapToObj(b -> new Spectrum.Bin(
                        b * Units.MEV, (b + 1) * Units.MEV, b == 0 || b == 95 ? 7 : 0, b == 0 ? 1e6 : b == 95 ? 1 : 0))
                .toList());

        List<List<String>> rows = SpectrumTable.of(spectrum).orElseThrow().rows();

        assertThat(rows).hasSize(11);
        assertThat(rows.get(0).get(0)).isEqualTo("kinetic energy [MeV]");
        assertThat(rows.get(5).stream().map(String::strip)).containsExactly("40 to 50", "0", "0", "");
        assertThat(rows.get(10).stream().map(String::strip)).containsExactly("90 to 100", "7", "0.000100", "#");
    }
}
