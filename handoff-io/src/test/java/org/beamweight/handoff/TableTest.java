package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.handoff.csv.CsvFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables of this test, a ~ ends a line. */
class TableTest {
    private final CsvFormat format = new CsvFormat();
    private final Told told = new Told();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "z_mm | Z | 1e-3",
                "z/um | Z | 1e-6",
                "z / \u00b5m | Z | 1e-6",
                "Z (MM) | Z | 1e-3",
                "z in nm | Z | 1e-9",
                "t [as] | T | 1e-18",
                "time_zs | T | 1e-21",
                "t [mm/c] | T | 3.33564095198e-12",
                "x' {mrad} | XP | 1e-3",
                "phi [\u00b0] | PHASE | 0.01745329251994",
                "p_x_MeV_c | PX | 5.34428599268e-22",
                "px/(GeV/c) | PX | 5.34428599268e-19",
                "PZ [MEV] | PZ | 5.34428599268e-22",
                "pz [kg*m/s] | PZ | 1",
                "p [mc] | BETA_GAMMA | 1",
                "GBz | UZ | 1",
                "\u03b2\u03b3_z | UZ | 1",
                "\u03b3 | GAMMA | 1",
                "z_mm_ | Z | 1e-3",
                "pz..MeV.c. | PZ | 5.34428599268e-22",
                "$z$ [$\\mu$m] | Z | 1e-6",
                "$E_\\mathrm{kin}$ (MeV) | KINETIC_ENERGY | 1.602176634e-13",
                "T [MeV] | KINETIC_ENERGY | 1.602176634e-13",
                "T_ps | T | 1e-12",
                "dx/dz [mrad] | XP | 1e-3",
                "position/z [m] | Z | 1",
                "momentum_z_MeV_c | PZ | 5.34428599268e-22",
                "E [MeV] | TOTAL_ENERGY | 1.602176634e-13",
                "E_kin_meV | KINETIC_ENERGY | 1.602176634e-22",
                "W [PeV] | KINETIC_ENERGY | 1.602176634e-4",
                "gamma | GAMMA | 1",
                "pz [m_e c] | PZ | 2.73092453446e-22",
                "\u0394t [fs] | T | 1e-15",
                "dphi (deg) | PHASE | 0.01745329251994",
                "\u03b4 | DELTA | 1",
                "dt_ps | T | 1e-12",
                "xi_um | OTHER | 1",
                "dE/E | OTHER | 1",
                "dW [keV] | OTHER | 1",
                "delta | DELTA | 1",
                "dp/p [%] | DELTA | 0.01"
            })
    void understandsACoordinate(String heading, Quantity quantity, double unitSI) throws IOException {
        Coordinate found = read("x [m],y [m]," + heading + "~1,2,3")
                .description()
                .coordinates()
                .get(2);
        assertThat(found.quantity()).isEqualTo(quantity);
        assertThat(found.unitSI()).isCloseTo(unitSI, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weight_pC,other | COULOMBS | 1e-12",
                "Q/fC,other | COULOMBS | 1e-15",
                "CHARGE [PC],other | COULOMBS | 1e-12",
                "nmacro,q [C] | PARTICLES | 1",
                "w,charge | PARTICLES | 1",
                "weight [relative],nmacro | RELATIVE | 1"
            })
    void understandsAWeight(String headings, WeightUnit.Kind kind, double scale) throws IOException {
        ArraySource beam = read("x [m],y [m]," + headings + "~1,2,3,4");
        assertThat(beam.description().weightUnit()).isEqualTo(new WeightUnit(kind, scale));
        assertThat(beam.weights()).containsExactly(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,w~mm,mm,pC~1.5,2,3~4,5,6",
                "x;y;w~[mm];[mm];[pC]~1,5;2;3~4;5;6",
                "# x_mm y_mm w_pC~1.5 2 3~4 5 6",
                "# x [mm], y [mm], w [pC]~1.5 2 3~4 5 6",
                "# x [mm] y [mm] w [pC]~# of x and y~1.5,2,3~4,5,6",
                ",x [mm],y [mm],w [pC]~0,1.5,2,3~1,4,5,6",
                "Unnamed: 0,x [mm],y [mm],w [pC]~0,1.5,2,3~1,4,5,6",
                "   x_mm  y_mm  w_pC~0  1.5  2  3~1  4  5  6",
                "   x_mm  y_mm  w_pC~7  1.5  2  3~12  4  5  6",
                "# Columns: x [mm], y [mm], w [pC]~1.5 2 3~4 5 6",
                "# columns: x y w~# units: mm mm pC~1.5 2 3~4 5 6",
                "# x [mm] y [mm] macro charge [pC]~1.5 2 3~4 5 6~# x [m] y [m] w [C]",
                "| x [mm] | y [mm] | w [pC] |~|---|---|---|~| 1.5 | 2 | 3 |~| 4 | 5 | 6 |"
            })
    void readsALayoutWithoutRemark(String table) throws IOException {
        assertThat(format.recognises(bytes(table))).isTrue();
        assertIsTheSample(read(table));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1.5 2 3~4 5 6", "2~1.5 2 3~4 5 6", "a,b,c~1.5,2,3~4,5,6", "0,1,2~1.5,2,3~4,5,6", "1,5;2;3~4;5;6"
            })
    void theUsersNamesReplaceTheHeader(String table) throws IOException {
        assertThat(format.recognise(folder, bytes(table)).reason()).contains("3 columns", "--columns");
        assertIsTheSample(read(table, told.reading().withColumns("x [mm],y_mm,weight/pC")));
    }

    @Test
    void aHeaderWithoutUnitsIsNearlyATable() {
        Recognition found = format.recognise(folder, bytes("# x xp y yp t Ekin weight~1 2 3 4 5 6 7"));
        assertThat(found.certainty()).isEqualTo(Recognition.Certainty.NEARLY);
        assertThat(found.reason()).contains("line 1", "no units", "--columns");
        assertThat(format.recognise(folder, bytes("Some prose on x and y.~And more.")))
                .isEqualTo(Recognition.NO);
    }

    @Test
    void saysWhyNoHeaderWasFound() throws IOException {
        String table = "# a note~".repeat(1200) + "x_mm y_mm w_pC~1.5 2 3~4 5 6";

        assertThat(format.recognise(folder, bytes(table)).reason()).contains("only comments", "1000 lines");
        assertIsTheSample(read(table, told.reading().withColumns("x_mm y_mm w_pC")));
        assertThat(format.recognise(folder, new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
                        .reason())
                .contains("NumPy array");
    }

    @Test
    void namesWhatItDidNotUnderstand() throws IOException {
        BeamDescription beam =
                read("x [m],gamma,strength,x_rms,E,id~1,2,3,4,5,6").description();
        assertThat(beam.records()).map(ParticleRecord::name).containsExactly("strength", "x_rms", "E", "id");
        assertThat(told.text())
                .contains("'strength', 'x_rms', 'E';", "no column was found for the weight")
                .doesNotContain("'id'");
    }

    @Test
    void namesAColumnOfTextAndARepeatedHeader() throws IOException {
        ArraySource beam = read("# x_m y_m w lost~1 2 3 False~# x_m y_m w lost~4 5 6 True");

        assertThat(beam.weights()).containsExactly(3, 6);
        assertThat(told.text()).contains("has no number there: 'lost'", "line 3 is a header again");
    }

    @Test
    void oneCoordinateAndItsWeightsAreATable() throws IOException {
        String table = "kinetic energy [MeV]  weight [pC]~100 2~101 3";

        assertThat(format.recognises(bytes(table))).isTrue();
        assertThat(read(table).weights()).containsExactly(2, 3);
    }

    @Test
    void underTheUsersNamesNoRowIsTakenForATitle() {
        ReadOptions named = told.reading().withColumns("x_mm,y_mm,w_pC");

        assertThatThrownBy(() -> read("1,n/a,3~4,5,6", named)).hasMessageContaining("line 1: 'n/a'");
        assertThatThrownBy(() -> read("0,1,2.5,3~1,4,5,6", named)).hasMessageContaining("with - for one");
    }

    @Test
    void aStandInCountsOnlyWhereNothingElseGivesTheCoordinate() throws IOException {
        BeamDescription beam =
                read("x [m],t [s],gamma,dt [s],s [m],dE [eV],w~1,2,3,4,5,6,7").description();
        assertThat(beam.records()).map(ParticleRecord::name).containsExactly("dt", "s", "dE");
        assertThat(beam.unknowns()).isEmpty();
    }

    @Test
    void aCoordinateOfNoCertainMeaningIsKeptUnderAStatedCharge() throws IOException {
        ArraySource beam = read("x [m],ct [mm],gamma,q [pC]~1,2,3,4");
        assertThat(beam.description().unknowns()).singleElement().asString().contains("'ct [mm]'", "--columns");
        assertThat(beam.description().origin().orElseThrow().takesFacts()).isTrue();

        format.write(
                folder.resolve("out.csv"),
                List.of(Fixtures.changed(beam, one -> one.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, 0.5)))),
                told.writing());

        assertThat(folder.resolve("out.csv")).hasContent("x [m],ct [mm],gamma,weight [C],status\n1.0,2.0,3.0,2.0,1");
    }

    @Test
    void saysHowItReadsAStatusThatOtherCodesDefineOtherwise() throws IOException {
        read("x [m],y [m],w,status~1,2,3,1~1,2,3,2");
        assertThat(told.notes).isEmpty();
        read("x [m],y [m],w,status~1,2,3,0~1,2,3,1");
        assertThat(told.text()).contains("1 is alive, 0 waits");
    }

    @Test
    void anEnergyIsWhatItCanBe() throws IOException {
        ReadOptions protons = told.reading().withParticle(Species.PROTON);
        assertThat(read("x [m],E [MeV],w~1,100,1", protons).description().indexOf(Quantity.KINETIC_ENERGY))
                .isOne();
        assertThat(read("x [m],E [MeV],w~1,1000,1", protons).description().indexOf(Quantity.TOTAL_ENERGY))
                .isOne();
        assertThat(read("x [m],E [MeV],w~1,-1,1", protons).description().indexOf(Quantity.OTHER))
                .isOne();
        assertThat(told.text()).contains("taken as the kinetic energy", "taken as the total energy");
    }

    @Test
    void readsTraceWinsExportAtOnePlane() throws IOException {
        ArraySource beam = read(Fixtures.TRACEWIN_TEXT);
        assertThat(beam.description().coordinates())
                .map(Coordinate::quantity)
                .containsExactly(Quantity.X, Quantity.XP, Quantity.Y, Quantity.YP, Quantity.T, Quantity.KINETIC_ENERGY);
        assertThat(beam.description().species()).map(Species::name).contains("H-");
        assertThat(beam.description().frequencyHz()).hasValue(1e8);
        assertThat(beam.status()).containsExactly(ParticleBlock.ALIVE, ParticleBlock.ALIVE, ParticleBlock.LOST);
        assertThat(told.notes).isEmpty();
    }

    /** Release 1.0.1 wrote records of these names behind the status. */
    @Test
    void recordsBehindTheStatusStayRecords() throws IOException {
        BeamDescription beam =
                read("x [m],pz [eV/c],weight [C],status,gamma,nmacro,x_mm,Ek,mass,mass [MeV/c^2],charge state"
                                + "~1,2,3,1,5,6,7,8,9,0.51099895069,-1")
                        .description();
        assertThat(beam.coordinates()).hasSize(2);
        assertThat(beam.records()).hasSize(5);
        assertThat(beam.species()).map(Species::name).contains("electron");
    }

    @Test
    void recordsKeepTheirValuesAndUnits() throws IOException {
        ArraySource beam = read("x [m],y [m],w [pC],birth [fs],field [GV/m],note [furlong]~1,2,3,4,5,6");
        assertThat(beam.description().records().get(0).unit()).contains(new Unit(Dimension.TIME, 1e-15));
        format.write(folder.resolve("own.csv"), List.of(beam), told.writing());
        assertThat(folder.resolve("own.csv"))
                .hasContent(
                        "x [m],y [m],w [pC],status,birth [fs],field [GV/m],note [furlong]\n1.0,2.0,3.0,1,4.0,5.0,6.0");

        ArraySource foreign = new ArraySource(
                beam.description().toBuilder()
                        .origin(null)
                        .coordinates(format.coordinates(beam.description()))
                        .records(List.of(
                                beam.description().records().get(0),
                                new ParticleRecord("cell", ParticleRecord.Type.SIGNED)
                                        .withUnit(new Unit(Dimension.LENGTH, 0.25))))
                        .build(),
                new double[7][1],
                new double[] {1},
                new long[][] {beam.record(0), {6}},
                new byte[1]);
        format.write(folder.resolve("new.txt"), List.of(foreign), told.writing());
        assertThat(folder.resolve("new.txt"))
                .content()
                .contains("\tbirth [fs]\tcell [m]\n")
                .endsWith("\t4.0\t1.5\n");
    }

    /** Enough rows for several blocks, runs of text and pages of the spool. */
    @Test
    void aLargeTableComesBackBitForBitOnAnyNumberOfThreads() throws IOException {
        Random random = new Random(1);
        int count = 30_000;
        double[][] values = {
            random.doubles(count).toArray(),
            random.doubles(count, -1e-200, 1e-200).toArray()
        };
        ArraySource beam = new ArraySource(
                read("x [m],y [m],w [pC],id~1,2,3,4").description(),
                values,
                random.doubles(count, 1, 2).toArray(),
                new long[][] {random.longs(count).toArray()},
                new byte[count]);
        for (int threads : new int[] {1, 3}) {
            Execution execution = new Execution(threads, Progress.NONE);
            format.write(
                    folder.resolve("out.tsv"), List.of(beam), told.writing().withExecution(execution));
            ArraySource back = Fixtures.read(
                            format, folder.resolve("out.tsv"), told.reading().withExecution(execution))
                    .get(0);
            assertThat(back.coordinate(1)).isEqualTo(values[1]);
            assertThat(back.weights()).isEqualTo(beam.weights());
            assertThat(back.record(0)).isEqualTo(beam.record(0));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y~1,2 | line 1: the column 'x' needs a unit",
                "x [m],y [ft]~1,2 | unknown unit",
                "x [m],y [m],xp~1,2,3 | 'xp' needs a unit",
                "x [m],y [m]~1,2~1,5,2,5 | line 3: it has 4 cells",
                "x [m] y [m]~5 1 2~0 1 2 | line 3: the rows have one cell more",
                "x [m] y [m]~0 1 2~0.5 1 2 | line 3: the rows have one cell more",
                ",x [m],y [m]~0,1,2~1,3,4~Total,4,6 | line 4: a row that starts with 'Total' is no particle",
                "% x_m y_m~1 2~% x_mm y_m~3 4 | line 3: another header has 'x_mm' in place of 'x_m'",
                "x [m];y [m]~1,5;2~1.234;2 | decimal comma in line 2 and a point in line 3",
                "x [m],y [m]~\"1,234\",2 | thousands separator",
                "x [m],y [m]~1,2~1,n.a. | line 3: 'n.a.' under y [m]",
                "x [m],y [m],X [mm]~1,2,3 | columns 1 and 3",
                "x [m],y [m]~1,2~#NUM!,3 | line 3: '#NUM!'",
                "x [m],y [m],w~1,2,1~1,2,-1 | line 3: the weights have mixed signs",
                "x [m],y [m]~1,2~x [m],y [m]~1,2 | line 3: 'x [m],y [m]' is no row of numbers",
                "x [m],y [m]~ | no particles",
                "1,2~3,4 | --columns"
            })
    void namesTheCauseAndTheLineInABadTable(String table, String message) {
        assertThatThrownBy(() -> read(table)).hasMessageContaining(message);
    }

    @Test
    void statesItsLimitOfColumns() {
        assertThatThrownBy(() -> read("x [m],y [m]" + ",a".repeat(300) + "~1,2" + ",3".repeat(300)))
                .hasMessageContaining("limit of 256 columns");
    }

    private void assertIsTheSample(ArraySource beam) {
        assertThat(beam.description().coordinates()).map(Coordinate::unitSI).containsExactly(1e-3, 1e-3);
        assertThat(beam.description().coulombsPerWeight()).hasValue(1e-12);
        assertThat(beam.description().records()).isEmpty();
        assertThat(beam.coordinate(0)).containsExactly(1.5, 4);
        assertThat(beam.weights()).containsExactly(3, 6);
        assertThat(told.notes).isEmpty();
    }

    private ArraySource read(String table) throws IOException {
        return read(table, told.reading());
    }

    private ArraySource read(String table, ReadOptions options) throws IOException {
        return Fixtures.read(format, Files.write(folder.resolve("in"), bytes(table)), options)
                .get(0);
    }

    private static byte[] bytes(String table) {
        return Fixtures.bytes(table.replace('~', '\n'));
    }
}
