package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.handoff.elegant.ElegantFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Fixtures#SDDS} is a train: it has two slots for each bunch, and the ids 1 and 3. */
class ElegantTest {
    private static final String FROM_SCRIPT =
            Fixtures.SDDS.replace("SDDS1\n", "SDDS1\n&description contents=\"script input\" &end\n");

    private final ElegantFormat format = new ElegantFormat();
    private final Told told = new Told();

    @TempDir
    Path folder;

    @Test
    void copiesStayInTheirParentsBunch() throws IOException {
        ArraySource copies = Fixtures.rows(read(FROM_SCRIPT), 0, 0, 0, 1);
        System.arraycopy(new long[] {1, 4, 5, 3}, 0, copies.record(0), 0, 4);

        ArraySource back = again(copies);

        assertThat(back.record(0)).containsExactly(1, 2, 3, 4);
        assertThat(back.record(1)).containsExactly(0, 0, 0, 1);
        assertThat(told.text()).contains("IDSlotsPerBunch grows from 2 to 3", "SCRIPT");
    }

    @Test
    void thePagesOfATrainShareTheirSlots() throws IOException {
        String pages = Fixtures.SDDS.replace("101 3", "101 2") + "2e-12\n2\n1\n0 0 0 0 0 100 3\n";
        List<ArraySource> two = Fixtures.read(format, Files.writeString(folder.resolve("in"), pages), told.reading());
        ArraySource split = Fixtures.rows(two.get(0), 0, 0, 1);
        split.record(0)[1] = 4;

        format.write(folder.resolve("out"), List.of(split, two.get(1)), told.writing());

        assertThat(Fixtures.read(format, folder.resolve("out"), told.reading()))
                .map(page -> page.record(0))
                .containsExactly(new long[] {1, 2, 3}, new long[] {4});
        assertThat(told.text()).doesNotContain("SCRIPT");
    }

    @Test
    void aTrainSurvivesTheLossOfItsFile() throws IOException {
        ArraySource back = again(Fixtures.changed(read(Fixtures.SDDS), beam -> beam.origin(null)));
        assertThat(back.description().records()).map(ParticleRecord::name).containsExactly("id", "bunchIndex");
        assertThat(back.record(1)).containsExactly(0, 1);
        assertThat(told.deck).last().isEqualTo("&sdds_beam input = \"out.sdds\", use_bunched_mode = 1 &end");
    }

    @Test
    void oneBunchStaysOneHoweverItsIdsGrow() throws IOException {
        ArraySource beam = read(Fixtures.SDDS.replace("101 3", "101 2"));
        beam.record(0)[1] = 900;
        assertThat(again(beam).description().records())
                .map(ParticleRecord::name)
                .containsExactly("id");
    }

    @Test
    void theFileAndTheDeckHaveWhatTheUserStates() throws IOException {
        Species ion = Species.of("ion", 1000 * Species.ELECTRON.restEnergyMeV(), 6);
        BeamDescription back = again(Fixtures.changed(
                        read(Fixtures.SDDS),
                        beam -> beam.species(ion)
                                .reference(ReferenceParticle.of(100.5, Double.NaN, Double.NaN))
                                .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, 5e-11))))
                .description();

        assertThat(back.species()).get().matches(ion::matches);
        assertThat(back.coulombsPerWeight()).hasValue(5e-11);
        assertThat(back.reference().betaGamma()).hasValue(100.5);
        assertThat(told.deck)
                .contains(
                        "Q: CHARGE, TOTAL=1e-10",
                        "&change_particle name = custom, mass_ratio = 1000, charge_ratio = -6 &end",
                        "p_central = 100.5,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nan", "-nan", "inf", "0"})
    void aChargeThatIsNoneIsUnknown(String charge) throws IOException {
        ArraySource beam = read(Fixtures.SDDS.replace("2e-12", charge));
        assertThat(beam.description().unknowns()).map(Unknown::fact).containsExactly(Unknown.Fact.CHARGE);
        assertThat(again(beam).description().coulombsPerWeight()).isEmpty();
        assertThat(told.deck).noneMatch(line -> line.contains("CHARGE"));
        assertThat(told.text()).contains("--charge");
    }

    @Test
    void theFileSaysHowItWasMadeAndNotHowItsSourceWas() throws IOException {
        Path first = folder.resolve("first");
        format.write(
                first, List.of(read(Fixtures.SDDS)), told.writing().withProvenance(Map.of("where", "x < 1\u00b5m")));
        assertThat(new String(Files.readAllBytes(first), StandardCharsets.UTF_8))
                .contains("&parameter name=beamweightWhere, type=string", "x < 1\u00b5m");

        again(Fixtures.read(format, first, told.reading()).get(0));

        assertThat(Files.readString(folder.resolve("out.sdds"), StandardCharsets.ISO_8859_1))
                .doesNotContain("beamweightWhere");
    }

    @Test
    void aLossFileHasPlacesAndNoTimes() throws IOException {
        ArraySource beam =
                read(Fixtures.SDDS.replace("name=t, units=s", "name=s, units=m").replace("1e-12 101", "7 101"));
        assertThat(told.text()).contains("lost particles");
        ArraySource back = again(beam);
        assertThat(back.description().indexOf(Quantity.T)).isNegative();
        assertThat(back.coordinate(back.description().indexOf(Quantity.Z))).containsExactly(0, 7);
        assertThat(told.deck).isEmpty();
    }

    @Test
    void recordsKeepTheirValuesAndUnits() throws IOException {
        ArraySource beam = read(Fixtures.SDDS_HEADER + """
                &column name=birth, units=fs, type=double &end
                &column name=tag, type=string &end
                &column name=spz, type=double &end
                &data mode=ascii, no_row_counts=1 &end
                2e-12
                2
                0 0 0 0 0 100 1 2.5 Q1#1;a 0.5 ! a comment
                0 0 0 0 0 100 2 3.5 "two words" -0.5
                """);
        ArraySource back = again(Fixtures.changed(beam, one -> one.origin(null)));
        assertThat(back.description().records())
                .endsWith(
                        new ParticleRecord("birth", ParticleRecord.Type.REAL).withUnit(new Unit(Dimension.TIME, 1e-15)),
                        new ParticleRecord("spin/z", ParticleRecord.Type.REAL));
        assertThat(Double.longBitsToDouble(back.record(1)[1])).isEqualTo(3.5);
        assertThat(Double.longBitsToDouble(back.record(2)[1])).isEqualTo(-0.5);
    }

    @Test
    void pagesAreTrackedApartAndWarnedOfOneCharge() throws IOException {
        Path file = Files.writeString(folder.resolve("in"), Fixtures.SDDS + "3e-12\n2\n1\n0 0 0 0 0 100 1\n");
        format.write(folder.resolve("out"), List.copyOf(Fixtures.read(format, file, told.reading())), told.writing());
        assertThat(Fixtures.read(format, folder.resolve("out"), told.reading()))
                .map(page -> page.description().count())
                .containsExactly(2L, 1L);
        assertThat(told.deck).last().asString().contains("track_pages_separately = 1");
        assertThat(told.text()).contains("pages differ in charge");
    }

    private ArraySource read(String text) throws IOException {
        return Fixtures.read(format, Files.writeString(folder.resolve("in"), text), told.reading())
                .get(0);
    }

    private ArraySource again(ParticleSource beam) {
        format.write(folder.resolve("out.sdds"), List.of(beam), told.writing());
        return Fixtures.read(format, folder.resolve("out.sdds"), told.reading()).get(0);
    }
}
