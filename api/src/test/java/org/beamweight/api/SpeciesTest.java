package org.beamweight.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeciesTest {
    /** The rest energies of the light nuclei are CODATA's, which the table of atoms does not hold. */
    @ParameterizedTest
    @CsvSource({
        "e-, electron, electron, 0.51099895, -1",
        "e+, positron, positron, 0.51099895, 1",
        "p, proton, proton, 938.272089, 1",
        "H+, proton, proton, 938.272089, 1",
        "anti-proton, antiproton, anti-proton, 938.272089, -1",
        "Antimuons, antimuon, anti-muon, 105.658376, 1",
        "H-, H-, H, 939.29407, -1",
        "H2+, H2+, H2, 1877.05516, 1",
        "pion+, pion+, other:pion+, 139.57039, 1",
        "alpha, #4He+2, #4He, 3727.37941, 2",
        "'#3He++', #3He+2, #3He, 2808.39161, 2",
        "3H+, #3H+1, #3H, 2808.92114, 1",
        "'#12C+6', #12C+6, #12C, 11174.8632, 6",
        "'#40Ca(#16O#1H)2-', #40Ca(#16O#1H)2-1, #40Ca(#16O#1H)2, 68901.33, -1",
        "11174.863MeV:+6, #12C+6, #12C, 11174.863, 6",
        "11.178GeV:+6, ion, other:ion, 11178, 6"
    })
    void readsEachSpelling(String text, String name, String type, double restEnergyMeV, double chargeState) {
        Species species = Species.parse(text);

        assertThat(species.name()).isEqualTo(name);
        assertThat(species.speciesType()).isEqualTo(type);
        assertThat(species.restEnergyMeV()).isCloseTo(restEnergyMeV, withinPercentage(1e-4));
        assertThat(species.chargeState()).isEqualTo(chargeState);
    }

    @Test
    void everyKnownSpeciesComesBackFromItsTypeAndChargeState() {
        assertThat(Species.KNOWN)
                .allSatisfy(known -> assertThat(Species.ofType(known.speciesType(), known.chargeState()))
                        .contains(known));
    }

    @Test
    void anAtomWithoutItsChargeStateIsUnknown() {
        assertThat(Species.ofType("#12C", Double.NaN)).isEmpty();
        assertThat(Species.ofType("#12C", 4).flatMap(Species::isotope)).contains(new Isotope("C", 12));
    }

    @Test
    void aMassTellsIsobarsApart() {
        Species argon = Species.parse("#40Ar+8");
        Species between = Species.identify(argon.massKg() * (1 + 2.6e-6), argon.chargeCoulombs());

        assertThat(Species.identify(argon.massKg(), argon.chargeCoulombs())).isEqualTo(argon);
        assertThat(between.name()).isEqualTo("ion");
    }

    @ParameterizedTest
    @CsvSource({
        "O2+, O+2 for the atom",
        "'#12C6+', #12C+6 for the atom",
        "'#12C', charge state",
        "'#99C+6', unknown particle",
        "He+3, unknown particle",
        "C(+1, unknown particle",
        "-1GeV:1, positive"
    })
    void refusesWhatNamesNoSingleParticle(String text, String words) {
        assertThatThrownBy(() -> Species.parse(text))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining(words);
    }
}
