package org.beamweight.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The decompressors that the bundle embeds work outside the launcher, and need no further jar. */
class StorageIT {
    private static final Path HOST = Run.ROOT.resolve("examples/hosting/FileHost.java");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"blosc.bp5", "bzip2.bp5"})
    void equinoxAndAPlainClassPathReadCompressedAdios2(String name) throws Exception {
        Path source = Run.ROOT.resolve("adios2/src/test/resources").resolve(name);
        String plain = Run.classPath(Run.API, Run.EQUINOX, Run.bundle("bundle"), Run.bundle("hdf5-io"));

        Run.process(folder, "", Run.JAVA, "-cp", plain, HOST, source, "plain.h5")
                .succeeded();
        Run.process(
                        folder,
                        "",
                        Run.JAVA,
                        "-cp",
                        Run.classPath(Run.API, Run.EQUINOX),
                        HOST,
                        source,
                        "equinox.h5",
                        Run.BUNDLES,
                        "cache")
                .succeeded();

        assertThat(folder.resolve("equinox.h5")).hasSameBinaryContentAs(folder.resolve("plain.h5"));
    }
}
