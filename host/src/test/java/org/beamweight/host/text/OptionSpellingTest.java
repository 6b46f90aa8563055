package org.beamweight.host.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.host.text.OptionSpelling.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionSpellingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            as in --particle 12C+6. | as in particle='12C+6'.
            --particle names it | particle= names it
            --recentre z,t starts its clock | recentre='z,t' starts its clock
            use --to bmad-text; --to chooses | use to='bmad-text'; to= chooses
            the file's cut --where 'Ekin > 5MeV' | the file's cut where='Ekin > 5MeV'
            --species and --iteration (--species ions --iteration 5) | species= and iteration= (species='ions' iteration='5')
            --species 'it'\\''s' | species='it\\'s'
            --no-exact-moments, --follow-links reads it | exact_moments=False, follow_links=True reads it
            --weights keep or --seed 3 | weights='keep' or seed=3
            bad cut 'x --charge 1pC' | bad cut 'x --charge 1pC'
            cannot read /my --axis x.h5 | cannot read /my --axis x.h5
            openpmd-pipe --infile IN | openpmd-pipe --infile IN
            """)
    void adviceBecomesKeywordsAndTheUsersTextStays(String message, String expected) {
        assertThat(spelling(Style.KEYWORDS).of(message)).isEqualTo(expected);
    }

    @Test
    void adviceBecomesAPipelinesSettings() {
        assertThat(spelling(Style.SETTINGS).of("--reference-energy 1GeV, --to csv or --follow-links; --charge sets it"))
                .isEqualTo(
                        "referenceEnergy = \"1GeV\", format = \"csv\" or followLinks = true; the setting 'charge' sets it");
    }

    @ParameterizedTest
    @CsvSource({"FLAGS, --plasma-density", "SETTINGS, plasmaDensity", "KEYWORDS, plasma_density="})
    void eachFrontEndSpellsTheOptionOfAnError(Style style, String name) {
        assertThat(spelling(style)
                        .of(new InvalidOptionException("plasmaDensity must be so").about(JobOption.PLASMA_DENSITY)))
                .isEqualTo(name + " must be so");
    }

    private static OptionSpelling spelling(Style style) {
        return new OptionSpelling(style, List.of("csv", "bmad-text")::contains, List.of("/my --axis x.h5"));
    }
}
