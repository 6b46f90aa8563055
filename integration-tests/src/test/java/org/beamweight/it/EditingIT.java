package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.beamweight.api.Units;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits from file to file, on a driver of 100 pC at z = 1 mm and a witness of 25 pC that is 75 um behind it. */
class EditingIT {
    private static final double GAP = 75e-6;

    @TempDir
    static Path folder;

    private static PluginHost host;

    @BeforeAll
    static void makeBeams() {
        host = new PluginHost(Run.DISTRIBUTION);
        run("reweight", Run.BEAM, file("seed.h5"), "-n", 500, "--recentre", "z,t");
        run("convert", file("seed.h5"), file("driver.h5"), "--set", "z = z + 1mm", "--charge", "100pC");
        run("convert", file("seed.h5"), file("witness.astra"), "--set", "z = z + 925um", "--charge", "25pC");
        run("convert", file("witness.astra"), file("positrons.h5"), "--particle", "positron");
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @Test
    void filesOfTwoFormatsBecomeOneBeam() throws IOException {
        JsonNode summary = run(
                        "reweight", file("driver.h5"), file("both.sdds"), "--add", file("witness.astra"), "--json")
                .json();

        assertThat(summary.at("/beams/0/edits/0/option").asText()).isEqualTo("join");
        assertThat(figure("both.sdds", 0, "charge")).isCloseTo(125e-12, withinPercentage(1e-7));
        assertThat(figure("both.sdds", 0, "sigma_t"))
                .isCloseTo(Math.hypot(0.4 * GAP, figure("driver.h5", 0, "sigma_z")) / Units.C, withinPercentage(0.1));
        assertThat(Run.in(host, "convert", file("driver.h5"), file("witness.astra"), "--add", file("witness.astra"))
                        .err())
                .contains("is also an input");
    }

    @Test
    void differentParticlesStayApartAndMoveByOneShift() throws IOException {
        run("convert", file("driver.h5"), file("mixed.h5"), "--add", file("positrons.h5"));
        run("convert", file("mixed.h5"), file("centred.h5"), "--recentre", "z");

        assertThat(figure("centred.h5", 0, "mean_z")).isCloseTo(0.2 * GAP, within(1e-12));
        assertThat(figure("centred.h5", 1, "mean_z")).isCloseTo(-0.8 * GAP, within(1e-12));
        assertThat(figure("mixed.h5", 1, "mean_z", "--recentre", "z")).isCloseTo(-0.8 * GAP, within(1e-12));
        assertThat(Run.in(host, "convert", file("mixed.h5"), file("mixed.sdds"), "--join")
                        .err())
                .contains("one kind of particle", "electron", "positron");
        assertThat(file("mixed.sdds")).doesNotExist();
    }

    @Test
    void beamsThatAreConvertedApartKeepTheirSpacing() throws IOException {
        run("convert", file("driver.h5"), file("first.sdds"), "--drift-to", "2mm");
        run("convert", file("witness.astra"), file("second.sdds"), "--drift-to", "2mm");

        assertThat(figure("second.sdds", 0, "mean_t") - figure("first.sdds", 0, "mean_t"))
                .isCloseTo(GAP / Units.C, withinPercentage(0.1));
    }

    @Test
    void theSummaryListsEachEditAndABadOneWritesNothing() {
        String summary = run(
                        "convert", file("driver.h5"), file("set.h5"), "--set", "z = z + 1mm", "--match", "beta_x=2m")
                .out();
        Run refused = Run.in(host, "convert", file("driver.h5"), file("bad.h5"), "--set", "Ekin = -Ekin");

        assertThat(summary)
                .contains("set 'z = z + 1mm': mean z 1 -> 2 mm")
                .containsPattern("match 'beta_x=2m': beta x .* -> 2 m");
        assertThat(refused.err()).contains("Ekin = -Ekin", "negative");
        assertThat(file("bad.h5")).doesNotExist();
    }

    @Test
    void stagesAndHooksTakeTheEdits() throws IOException {
        Path pipeline = Files.writeString(file("edits.toml"), """
                [[stage]]
                type = "read"
                file = "driver.h5"
                add = "witness.astra"
                [[stage]]
                type = "cut"
                set = ["w = 2*w"]
                [[stage]]
                type = "write"
                file = "piped.sdds"
                match = "beta_y=4m"
                [[hook]]
                equalWeights = true
                count = 300
                match = ["beta_x=3m", "alpha_x=1"]
                """);

        JsonNode steps = run("run", pipeline, "--json").json().get("steps");

        assertThat(steps.findValuesAsText("option")).containsExactly("join", "set", "match");
        assertThat(figure("piped.sdds", 0, "charge")).isCloseTo(250e-12, withinPercentage(1e-7));
        assertThat(figure("piped.sdds", 0, "beta_x")).isCloseTo(3, withinPercentage(1e-6));
        assertThat(figure("piped.sdds", 0, "beta_y")).isCloseTo(4, withinPercentage(1e-6));
    }

    @Test
    void aPipelineDoesNotWriteOverAFileThatItAdds() throws IOException {
        Path pipeline = Files.writeString(
                file("over.toml"),
                "[[stage]]\ntype = 'read'\nfile = 'driver.h5'\nadd = ['witness.astra']\n"
                        + "[[stage]]\ntype = 'write'\nfile = 'witness.astra'\n");

        assertThat(Run.in(host, "run", pipeline).err()).contains("is already an input");
    }

    private static double figure(String name, int beam, String key, String... options) throws IOException {
        Object[] words = Stream.concat(Stream.of("inspect", file(name), "--json"), Stream.of(options))
                .toArray();
        return run(words).json().at("/beams/" + beam + "/statistics/" + key).asDouble(Double.NaN);
    }

    private static Run run(Object... arguments) {
        return Run.in(host, arguments).succeeded();
    }

    private static Path file(String name) {
        return folder.resolve(name);
    }
}
