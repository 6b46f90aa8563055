package org.beamweight.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.job.JobOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class OptionsTest {
    @Test
    void theCommandOffersEveryOptionOfTheJob() {
        PrintWriter nowhere = new PrintWriter(new StringWriter());
        TransferArguments transfer = new TransferArguments(new Session(() -> null, List.of(), nowhere, nowhere));
        CommandLine line = new CommandLine(transfer);
        line.parseArgs(
                "in out --species a,b --follow-links --axis -y --where max(x,y)>0 --where z>0 --recenter z,t --to sdds"
                        .split(" "));

        JobOptions options = transfer.options();

        assertThat(line.getCommandSpec().optionsMap().keySet())
                .containsAll(JobOption.in(Scope.SOURCE, Scope.FACT, Scope.EDIT, Scope.OUTPUT, Scope.EXECUTION).stream()
                        .map(Option::flag)
                        .toList());
        assertThat(options.isOn(JobOption.FOLLOW_LINKS)).isTrue();
        assertThat(options.get(JobOption.TO)).contains("sdds");
        assertThat(options.texts("recentre")).containsExactly("z", "t");
        assertThat(options.texts("where")).containsExactly("max(x,y)>0", "z>0");
        assertThat(options.texts("species")).containsExactly("a", "b");
        assertThat(options.text("axis")).contains("-y");
    }

    @ParameterizedTest
    @CsvSource({
        "--wher, Did you mean --where?",
        "--axis=w, the axis is",
        "--reference-energy=5, --reference-energy must be"
    })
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
