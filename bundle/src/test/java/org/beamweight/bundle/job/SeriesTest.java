package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesTest {
    private static final SeriesFinder FINDER = new SeriesFinder(
            file -> file.toString().matches(".*\\.bp\\d") || Files.isRegularFile(file) && !isLog(file));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data00000100.h5 data00000200.h5 run1.log run2.log | data%T.h5
            openpmd_000750.bp5/ .hidden1.h5                   | openpmd_%T.bp5
            run2_100.csv.gz run2_1000.csv.gz                  | run2_%T.csv.gz
            step1_beam2.h5 step2_beam2.h5                     | step%T_beam2.h5
            data100_e.h5 data200_e.h5                         | data%T_e.h5
            linac.0100.001 linac.0250.001                     | linac.%T.001
            input2.h5 dump1.h5 dump2.h5                       | dump%T.h5
            openpmd.bp4/                                      | openpmd.bp4
            run2_beam.h5                                      | run2_beam.h5
            beam.h5.gz                                        | beam.h5.gz
            """)
    void aFolderIsItsOneSeries(String names, String series) throws IOException {
        make(names);

        assertThat(FINDER.at(folder).pattern()).isEqualTo(folder.resolve(series));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a1.h5 a2.h5 b1.h5 b2.h5   | more than one series; name one of .*a%T.h5, .*b%T.h5
            a1_1.h5 a1_2.h5 a2_1.h5   | more than one series; name one of .*a1_%T.h5, .*a2_%T.h5
            beam.h5 thin2.h5          | more than one series; name one of .*beam.h5, .*thin%T.h5
            run.log                   | no series of particle files in it
            diag1/                    | no series of particle files in it; its own folders are .*diag1
            """)
    void aFolderWithNoneOrSeveralIsRefused(String names, String message) throws IOException {
        make(names);

        assertThatThrownBy(() -> FINDER.at(folder)).hasMessageMatching(".* is a folder with " + message);
    }

    @Test
    void aPointerNamesTheSeriesBesideIt() throws IOException {
        make("a1.h5 a2.h5 b_01.h5");
        Path pointer = Files.writeString(folder.resolve("paraview.pmd"), "b_%02T.h5\r\n");

        assertThat(FINDER.at(folder)).isEqualTo(FINDER.at(pointer)).isEqualTo(new Series(folder.resolve("b_%02T.h5")));

        Files.writeString(pointer, "../elsewhere.h5");
        assertThat(FINDER.at(pointer).pattern()).isEqualTo(pointer);
    }

    @Test
    void membersAreOrderedByNumberWhateverTheirPadding() throws IOException {
        make("s(9).h5 s(0010).h5 s(1000000).h5 s().h5 s(11)xh5");
        Series series = new Series(folder.resolve("s(%04T).h5"));

        assertThat(series.existing().keySet()).containsExactly(9L, 10L, 1_000_000L);
        assertThat(series.file(9)).hasFileName("s(0009).h5");

        make("s(09).h5");
        assertThatThrownBy(series::existing).hasMessageContaining("are the same iteration");
        assertThatThrownBy(new Series(folder.resolve("t%T.h5"))::existing).hasMessageContaining("no file matches");
    }

    private static boolean isLog(Path file) {
        return file.toString().endsWith(".log");
    }

    private void make(String names) throws IOException {
        for (String name : names.split(" +")) {
            if (name.endsWith("/")) {
                Files.createDirectory(folder.resolve(name));
            } else {
                Files.createFile(folder.resolve(name));
            }
        }
    }
}
