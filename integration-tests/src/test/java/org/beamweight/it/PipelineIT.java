package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageFactory;
import org.beamweight.api.stage.StageHook;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

class PipelineIT {
    /** Three lines. */
    private static final String READ = "[[stage]]\ntype = 'read'\nfile = '" + Run.BEAM + "'\n";

    private static final String WRITE = "[[stage]]\ntype = 'write'\nfile = 'first.h5'\n";

    private final PluginHost host = new PluginHost(Run.DISTRIBUTION);

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void theExampleEqualisesTheWeightsBeforeTraceWin() throws IOException {
        Files.copy(Run.BEAM, folder.resolve("plasma_beam.h5"));

        JsonNode steps = run(Files.readString(Run.ROOT.resolve("examples/transport.toml")))
                .json()
                .get("steps");

        assertThat(steps.get(4).get("reason").asText()).isEqualTo("tracewin needs equal weights");
        assertThat(steps.at("/3/statistics/lost_count").asLong()).isPositive();
        assertThat(folder.resolve("out/linac.dst")).hasSize(31 + 48 * 5000);
    }

    @Test
    void aDriftAndItsMatrixFollowTheTwissParameters() throws IOException {
        String matrix =
                "[[stage]]\ntype = 'matrix'\nmatrix = [[1,-2,0,0,0,0],[0,1,0,0,0,0],[0,0,1,-2,0,0],[0,0,0,1,0,0],[0,0,0,0,1,0],[0,0,0,0,0,1]]\n";

        JsonNode steps = run(READ + "[[stage]]\ntype = 'drift'\nlength = 0\n[[stage]]\ntype = 'drift'\nlength = 2\n"
                        + matrix)
                .json()
                .get("steps");

        double beta = steps.at("/1/statistics/beta_x").asDouble();
        double alpha = steps.at("/1/statistics/alpha_x").asDouble();
        assertThat(steps.at("/2/statistics/beta_x").asDouble())
                .isCloseTo(beta - 4 * alpha + 4 * (1 + alpha * alpha) / beta, withinPercentage(1e-4));
        assertThat(steps.at("/3/statistics/beta_x").asDouble()).isCloseTo(beta, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "[[stage]]/type = 'drif' | line 8: unknown stage type",
                "[[stage]]/type = 'drift'/length = 1/lenght = 2 | line 10: unknown setting 'lenght'",
                "[[stage]]/type = 'drift' | line 7: the setting 'length' is missing",
                "[[stage]]/type = 'drift'/length = 'far' | line 9: length must",
                "[[hook]]/every = 1/count = 'many' | line 9: 'many' is not a count",
                "[[hook]]/every = 1/weights = 'w+' | line 9: bad weight function",
                "[[hook]]/after = ['nowhere'] | line 8: a hook fires between",
                "[[stage]]/type = | line 8: not valid TOML",
                "[[stage]]/type = 'cut'/where = 'x >' | line 9: bad cut",
                "[[stage]]/type = 'cut'/wehre = 'x > 0' | line 9: unknown setting 'wehre'",
                "[[hook]]/factory = 'absent' | the hook hook1 is missing",
                "[[stage]]/type = 'write'/file = 'first.h5' | already an input or an output"
            })
    void theWholeFileIsCheckedBeforeAnythingRuns(String lines, String message) throws IOException {
        Run run = run(READ + WRITE + lines.replace('/', '\n') + "\n");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("first.h5")).doesNotExist();
    }

    @Test
    void aHookThatGoesMissingStopsTheRun() throws IOException {
        host.context()
                .registerService(
                        StageFactory.class,
                        new StageFactory() {
                            @Override
                            public String type() {
                                return "vandal";
                            }

                            @Override
                            public Stage create(StageSettings settings) {
                                return (beam, notes, progress) -> {
                                    host.all(ConfigurationAdmin.class).forEach(PipelineIT.this::deleteHooks);
                                    return beam;
                                };
                            }
                        },
                        null);

        Run run = run(READ + "[[stage]]\ntype = 'vandal'\n" + WRITE + "[[hook]]\nname = 'thin'\nafter = ['vandal']\n");

        assertThat(run.err()).contains("the hook thin is missing");
        assertThat(folder.resolve("first.h5")).doesNotExist();
    }

    @Test
    void anExternalCodeGetsItsArgumentsAsTheyAre() throws IOException {
        JsonNode steps = run(READ
                        + external(
                                "'sh', '-c', 'echo \"$3\"; cp \"$1\" \"$2\"', 'sh', '{input}', '{output}', '$HOME; a b'"))
                .json()
                .get("steps");

        assertThat(steps.at("/1/statistics/charge").asDouble()).isCloseTo(30e-12, withinPercentage(1e-6));
        assertThat(folder.resolve("b.astra.log")).hasContent("$HOME; a b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"'false' | exit code 1", "'true' | did not write", "'sleep', '600' | time limit"})
    void aFailingCodeStopsTheRunAndKeepsFinishedOutputs(String command, String message) throws IOException {
        Files.writeString(folder.resolve("b.astra"), "an earlier run's result");

        Run run = run(READ + WRITE + external(command) + (message.equals("time limit") ? "timeLimit = 0.2\n" : ""));

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("first.h5")).exists();
    }

    /** An earlier run went on to iteration 9, with another beam. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            diags/data_%T.h5 | |
            diags/data_%03T.h5 | iteration = "last" |
            diags | |
            diags/ | iteration = 1 |
            diags | iteration = 9 | data_009.h5, which is from an earlier run
            diags/other_%T.h5 | | did not write
            """)
    void aCodeMayWriteASeriesOfWhichOnlyThisRunsFilesCount(String output, String setting, String refusal)
            throws IOException {
        Files.createDirectory(folder.resolve("diags"));
        Files.copy(Run.BEAM, folder.resolve("diags/data_009.h5"));

        Run run = run(READ + "where = 'x > 0'\n[[stage]]\ntype = 'external'\ninput = 'a.h5'\noutput = '" + output
                + "'\ncommand = ['sh', '-c', 'cp a.h5 diags/data_001.h5; cp a.h5 diags/data_002.h5; echo $0 >told',"
                + " '{output}']\n" + Objects.toString(setting, ""));

        assertThat(folder.resolve("told")).hasContent(folder.resolve(output).toString());
        if (refusal == null) {
            assertThat(run.json().at("/steps/1/statistics/live_count"))
                    .isEqualTo(run.json().at("/steps/0/statistics/live_count"));
            assertThat(run.err().contains("wrote 2 iterations, and the last is taken"))
                    .isEqualTo(setting == null);
        } else {
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.err()).contains(refusal);
        }
    }

    @Test
    void aFailingCodeIsQuotedFromTheEndOfItsLog() throws IOException {
        Run run = run(READ + external("'sh', '-c', 'seq 1000; echo no such element: Q1; exit 3'"));

        assertThat(run.err()).contains("exit code 3", "which ends: 997 | 998 | 999 | 1000 | no such element: Q1");
    }

    @Test
    void cutsInAPipelineDoWhatTheyDoInTheCommandAndAreRecorded() throws IOException {
        JsonNode expected = Run.in(
                        host,
                        "inspect",
                        Run.BEAM,
                        "--where",
                        "x > 0",
                        "--where",
                        "y < sigma(y)",
                        "--recentre",
                        "x,z",
                        "--json")
                .json()
                .at("/beams/0");

        JsonNode steps = run(READ
                        + "where = 'x > 0'\n[[stage]]\ntype = 'cut'\nwhere = ['y < sigma(y)']\nrecentre = 'x,z'\n"
                        + WRITE)
                .json()
                .get("steps");

        assertThat(steps.at("/2/statistics")).isEqualTo(expected.get("statistics"));
        assertThat(steps.at("/0/cuts/0")).isEqualTo(expected.at("/cuts/0"));
        assertThat(steps.at("/1/cuts/0")).isEqualTo(expected.at("/cuts/1"));
        assertThat(Files.readString(folder.resolve("first.h5"), StandardCharsets.ISO_8859_1))
                .contains("x > 0; y < sigma(y)");
    }

    private void deleteHooks(ConfigurationAdmin admin) {
        try {
            admin.listConfigurations(null)[0].delete();
            while (!host.all(StageHook.class).isEmpty()) {
                Thread.onSpinWait();
            }
        } catch (IOException | InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String external(String command) {
        return "[[stage]]\ntype = 'external'\ninput = 'a.astra'\noutput = 'b.astra'\ncommand = [" + command + "]\n";
    }

    private Run run(String pipeline) throws IOException {
        return Run.in(host, "run", Files.writeString(folder.resolve("pipeline.toml"), pipeline), "--json");
    }
}
