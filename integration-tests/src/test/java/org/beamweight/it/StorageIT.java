package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.host.PluginHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stores, wrappers and series, with every format and in every kind of host. */
class StorageIT {
    private static final PluginHost PLUGIN = new PluginHost(Run.DISTRIBUTION);
    private static final Path HOST = Run.ROOT.resolve("examples/hosting/FileHost.java");

    @TempDir
    Path folder;

    @AfterAll
    static void stop() {
        PLUGIN.close();
    }

    static Stream<Named<ParticleFormat>> formats() {
        return PLUGIN.all(ParticleFormat.class).stream()
                .filter(format -> !format.traits().contains(Layout.Trait.READ_ONLY))
                .map(format -> Named.of(format.name(), format));
    }

    /** The files of a streamed format are compressed too, the first series with gzip and the second with xz. */
    @ParameterizedTest
    @MethodSource("formats")
    void aSeriesIsNumberedByItsNames(ParticleFormat format) throws Exception {
        boolean streamed = format.traits().contains(Layout.Trait.STREAMED);
        Path in = folder.resolve(streamed ? "in%T.gz" : "in%T");
        Path out = folder.resolve(streamed ? "out%03T.xz" : "out%03T");
        Path source = Release.V1_0.recorded("files/tracewin.dst");
        for (int number : new int[] {9, 20}) {
            Path file = Path.of(in.toString().replace("%T", Integer.toString(number)));
            run(settings(format, true), "reweight", source, file, "--to", format.name(), "-n", number)
                    .succeeded();
        }

        readingAs(format, "convert", in, out).succeeded();

        JsonNode beams = readingAs(format, "inspect", out, "--json").json().get("beams");
        assertThat(beams.findValuesAsText("iteration")).containsExactly("9", "20");
        assertThat(beams.findValuesAsText("live_count")).containsExactly("9", "20");
        assertThat(folder.toFile().list()).hasSize(4).contains(streamed ? "out009.xz" : "out009");
    }

    /** The decompressors that the bundle embeds work outside the launcher, and need no further jar. */
    @Test
    void equinoxAndAPlainClassPathReadCompressedAdios2() throws Exception {
        Path source = Run.ROOT.resolve("adios2/src/test/resources/blosc.bp5");
        String plain = Run.classPath(Run.API, Run.EQUINOX, Run.bundle("bundle"), Run.bundle("hdf5-io"));

        Run.java(folder, plain, HOST, source, "plain.h5").succeeded();
        Run.java(folder, Run.classPath(Run.API, Run.EQUINOX), HOST, source, "equinox.h5", Run.BUNDLES, "cache")
                .succeeded();

        assertThat(folder.resolve("equinox.h5")).hasSameBinaryContentAs(folder.resolve("plain.h5"));
    }

    /** With the facts that some formats lack. */
    private static Run readingAs(ParticleFormat format, Object... words) {
        String facts =
                "--from " + format.name() + " --particle electron --frequency 352.2MHz --reference-energy 100MeV";
        return run(facts + " " + settings(format, !words[0].equals("inspect")), words);
    }

    /** What the plasma codes' normalised units need. */
    private static String settings(ParticleFormat format, boolean writing) {
        String cells = format.name().equals("qpad") ? "1mm,2mm" : "1mm,2mm,3mm";
        return format.traits().contains(Layout.Trait.NEEDS_PLASMA_DENSITY)
                ? "--plasma-density 1e18/cm^3" + (writing ? " --cell-size " + cells : "")
                : "";
    }

    private static Run run(String options, Object... words) {
        return Run.in(
                PLUGIN,
                Stream.concat(Stream.of(words), Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                        .toArray());
    }
}
