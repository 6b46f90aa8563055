package org.beamweight.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.beamweight.api.job.JobOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class OptionsTest {
    @Test
    void theCommandOffersEveryOptionOfTheJob() {
        Transfer transfer = CommandLine.populateCommand(
                new Transfer(),
                ("in out --from csv --columns x,px --species a,b --iteration last --follow-links --particle e- --charge 1pC"
                                + " --frequency 1MHz --reference-energy 1GeV --plasma-density 1e18/cm^3 --axis -y"
                                + " --where max(x,y)>0 --where z>0 --recentre z,t --to sdds --threads 3")
                        .split(" "));
        PrintWriter nowhere = new PrintWriter(new StringWriter());

        JobOptions options = transfer.options(new Session(() -> null, List.of(), nowhere, nowhere));

        assertThat(JobOptions.OPTIONS).allMatch(option -> options.text(option).isPresent());
        assertThat(options.texts("where")).containsExactly("max(x,y)>0", "z>0");
        assertThat(options.texts("species")).containsExactly("a", "b");
        assertThat(options.text("axis")).contains("-y");
    }

    @ParameterizedTest
    @CsvSource({"--wher, Did you mean --where?", "--axis=w, the axis is", "--reference-energy=5, with its unit"})
    void badUsageNeedsNoPlugin(String option, String message) {
        StringWriter err = new StringWriter();
        Session session = new Session(
                () -> {
                    throw new AssertionError("the plugin was started");
                },
                List.of("inspect", "beam.h5", option),
                new PrintWriter(new StringWriter()),
                new PrintWriter(err));

        assertThat(Commands.execute(session)).isEqualTo(2);
        assertThat(err.toString()).contains(message);
    }
}
