package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandIT {
    private static final PluginHost HOST = new PluginHost(Run.DISTRIBUTION);
    private static final List<String> FORMATS =
            List.of("openpmd", "beamphysics", "bmad", "impactx", "tracewin", "elegant", "astra", "csv");

    @TempDir
    Path folder;

    @AfterAll
    static void stop() {
        HOST.close();
    }

    static Stream<Arguments> pairs() {
        return FORMATS.stream().flatMap(from -> FORMATS.stream().map(to -> Arguments.of(from, to)));
    }

    /** The head is a long, thin tail of faster protons, so any flip of sign or slip of unit shows. */
    @ParameterizedTest
    @MethodSource("pairs")
    void aBunchKeepsItsHeadAndItsChirpThroughEveryPairOfFormats(String from, String to) throws IOException {
        StringBuilder table = new StringBuilder("x [mm],y [mm],t [ps],px [MeV/c],py [MeV/c],pz [MeV/c]\n");
        for (int i = 0; i < 20; i++) {
            table.append(i % 3 + "," + i % 5 + "," + -i * i + "," + i % 2 + ",0.5," + (500 + i) + "\n");
        }
        Path source = Files.writeString(folder.resolve("source.csv"), table);

        Run.in(
                        HOST,
                        "convert",
                        source,
                        folder.resolve("a"),
                        "--to",
                        from,
                        "--particle",
                        "proton",
                        "--charge",
                        "50pC",
                        "--frequency",
                        "352.2MHz")
                .succeeded();
        Run.in(HOST, "convert", folder.resolve("a"), folder.resolve("b"), "--to", to, "--frequency", "352.2MHz")
                .succeeded();
        Run.in(HOST, "convert", folder.resolve("b"), folder.resolve("screen"), "--to", "bmad")
                .succeeded();
        Run.in(HOST, "convert", folder.resolve("screen"), folder.resolve("end.csv"))
                .succeeded();

        double[][] rows = Files.readAllLines(folder.resolve("end.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        for (int i = 0; i < 20; i++) {
            // A drift to a snapshot and back may end on a plane some millimetres away.
            assertThat(rows[i][0] - rows[i][2] * rows[i][4] / rows[i][6]).isCloseTo(i % 3 * 1e-3, within(1e-5));
            assertThat(rows[i][3] - rows[0][3]).isCloseTo(-i * i * 1e-12, within(0.5e-12));
            assertThat(rows[i][6]).isCloseTo((500 + i) * 1e6, withinPercentage(1e-7));
            assertThat(rows[i][7]).isCloseTo(2.5e-12, withinPercentage(1e-9));
            assertThat(rows[i][rows[i].length - 2]).isCloseTo(938.272, within(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tracewin", "elegant", "impactx", "astra"})
    void momentsAreExactInTheOutputsOwnCoordinates(String format) throws IOException {
        Path out = folder.resolve("out");
        JsonNode before = Run.in(
                        HOST, "reweight", Run.BEAM, out, "-n", "1k", "--to", format, "--frequency", "1.3GHz", "--json")
                .json()
                .at("/beams/0/before");

        JsonNode stored = Run.in(HOST, "inspect", out, "--json").json().at("/beams/0/statistics");

        assertThat(before.fieldNames())
                .toIterable()
                .filteredOn(key -> !key.endsWith("count"))
                .hasSizeGreaterThan(5)
                .allSatisfy(key -> assertThat(stored.get(key).asDouble())
                        .as(key)
                        // The energy is no coordinate of every format, and is promised to 1e-6.
                        .isCloseTo(before.get(key).asDouble(), withinPercentage(key.contains("energy") ? 1e-4 : 1e-7)));
    }

    @ParameterizedTest
    @CsvSource({
        "reweight, out.dst, -n 100, 1, --frequency",
        "convert, out.sdds, --quiet, 1, use reweight",
        "reweight, out.sdds, --weights sqrt, 2, only equal weights",
        "reweight, out.h5, --wieghts sqrt, 2, --weights",
        "reweight, out.h5, --species ions, 1, the species are electrons",
        "reweight, out.h5, --iteration 7, 1, the iterations are 1",
        "reweight, out.h5, --charge 100, 2, 100pC",
        "reweight, none/out.h5, -n 5, 1, no folder",
        "reweight, out.bp, -n 5, 2, name the output .h5",
        "reweight, out.h5, -n 3G, 2, at most"
    })
    void aRefusalNamesTheCureAndLeavesNoFile(String command, String out, String options, int exitCode, String cure) {
        Run run = Run.in(
                HOST,
                Stream.concat(Stream.of(command, Run.BEAM, folder.resolve(out)), Stream.of(options.split(" ")))
                        .toArray());

        assertThat(run.exitCode()).isEqualTo(exitCode);
        assertThat(run.err()).contains(cure).doesNotContain("\tat ");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void neverWritesOverItsInputEvenThroughALink() throws IOException {
        Path in = Files.copy(Run.BEAM, folder.resolve("in.h5"));

        assertThat(Run.in(HOST, "reweight", in, Files.createSymbolicLink(folder.resolve("link.h5"), in))
                        .err())
                .contains("also an input");
        assertThat(Run.in(HOST, "reweight", in, folder.resolve("out.h5"), "--report", in)
                        .err())
                .contains("also an input");
        assertThat(in).hasSameBinaryContentAs(Run.BEAM);
    }

    @Test
    void compareSetsADifferenceAgainstTheSourcesError() throws IOException {
        Run.in(HOST, "generate", "paper", folder.resolve("a.h5"), "-n", "200k").succeeded();
        Run.in(HOST, "reweight", folder.resolve("a.h5"), folder.resolve("b.h5"), "-n", "100", "--method", "paper")
                .succeeded();

        JsonNode beam = Run.in(HOST, "compare", folder.resolve("a.h5"), folder.resolve("b.h5"), "--json")
                .json()
                .at("/beams/0");

        double a = beam.at("/a/sigma_x").asDouble();
        double b = beam.at("/b/sigma_x").asDouble();
        assertThat(beam.at("/a/equivalent_count").asDouble()).isCloseTo(0.00757 * 200_000, withinPercentage(10));
        assertThat(beam.at("/significance/sigma_x").asDouble())
                .isCloseTo((b - a) / beam.at("/standard_errors/sigma_x").asDouble(), within(1e-9));
        assertThat(beam.at("/sigma_difference/0/0").asDouble()).isCloseTo(b * b / (a * a) - 1, within(1e-9));
    }
}
