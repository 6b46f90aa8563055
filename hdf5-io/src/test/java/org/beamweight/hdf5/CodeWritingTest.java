package org.beamweight.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beamweight.hdf5.CodeFiles.assertClose;
import static org.beamweight.hdf5.CodeFiles.coulombs;
import static org.beamweight.hdf5.CodeFiles.last;
import static org.beamweight.hdf5.CodeFiles.lastRecord;
import static org.beamweight.hdf5.CodeFiles.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is stored for each code, and what the user is told about its deck. */
class CodeWritingTest {
    private static final String PARTICLES = "data/7/particles/";
    private static final ParticleFormat OPENPMD = new OpenPmdFormat();
    private static final ParticleFormat BMAD = new BmadFormat();

    private final List<String> notes = new ArrayList<>();
    private final List<String> deck = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void version10KeepsTheMeshesPathThatItRequires() {
        write(OPENPMD, false, read("fbpic", "electrons"));

        assertThat(attributes("").text("openPMD")).isEqualTo("1.0.0");
        assertThat(attributes("").text("meshesPath")).isEqualTo("fields/");
    }

    @ParameterizedTest
    @CsvSource({"standard, per_metre", "standard, force", "hipace, beam", "impactx, lost", "impactx, uncharged"})
    void whatIsUnknownStaysUnknownInTheSameDialect(String fixture, String species) {
        ArraySource before = read(fixture, species);

        write(fixture.equals("impactx") ? new ImpactXFormat() : OPENPMD, false, before);

        ArraySource after = read(folder.resolve("out.h5"), species, ReadOptions.defaults());
        assertThat(after.description().unknowns())
                .isEqualTo(before.description().unknowns());
        assertThat(after.description().coordinates())
                .isEqualTo(before.description().coordinates());
        assertThat(after.coordinate(5)).isEqualTo(before.coordinate(5));
        assertThat(after.weights()).isEqualTo(before.weights());
    }

    @Test
    void weightsPerMetreDoNotBecomeAChargeWithoutTheirMesh() {
        write(OPENPMD, false, read("warp", "electrons"));

        assertThat(read(folder.resolve("out.h5"), "electrons", ReadOptions.defaults())
                        .description()
                        .coulombsPerWeight())
                .isEmpty();
    }

    @Test
    void weightsStayInTheChargeAndTheMassFollows() {
        ArraySource beam = read("standard", "macro_charge");
        beam.weights()[2] *= 2;

        write(OPENPMD, false, beam);

        Set<String> records = at(PARTICLES + "macro_charge", Node::names);
        assertThat(records).doesNotContain("weighting");
        assertClose(storedSI(PARTICLES + "macro_charge/charge"), -6000 * Units.E);
        assertClose(storedSI(PARTICLES + "macro_charge/mass"), 6000 * Species.ELECTRON.massKg());
        assertThat(notes).anyMatch(note -> note.contains("WarpX and FBPIC take weights only"));
    }

    @Test
    void namingTheFormatCompletesAFileThatWasMadeByHand() {
        write(OPENPMD, false, read("by_hand", "bunch"));
        assertThat(deck).singleElement().asString().contains("--to openpmd");

        write(OPENPMD, true, read("by_hand", "bunch"));

        assertThat(notes).isEmpty();
        assertThat(attributes("").text("basePath")).isEqualTo("/data/%T/");
        assertClose(storedSI("data/0/particles/bunch/position/z"), 0.250003);
        assertThat(storedSI("data/0/particles/bunch/positionOffset/z")).isZero();
        assertClose(storedSI("data/0/particles/bunch/momentum/z"), 300 * Species.ELECTRON.massKg() * Units.C);
    }

    @Test
    void aNewChargeKeepsTheLayoutAndEachParticlesRecords() {
        ArraySource beam = read("records", "electrons");

        write(
                OPENPMD,
                false,
                beam.describedAs(beam.description().toBuilder()
                        .weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, 2 * Units.E))
                        .build()));

        assertClose(storedSI(PARTICLES + "electrons/weighting"), 6000);
        assertClose(storedSI(PARTICLES + "electrons/work"), 6000 * 3 * Units.E);
        assertClose(storedSI(PARTICLES + "electrons/spin/z"), 0.8 * 1.054571817e-34);
        assertThat(attributes(PARTICLES + "electrons/birthTime").number("value", 0))
                .isEqualTo(5);
    }

    @Test
    void aFreshBeamHasAbsolutePositionsAndTheLinesForEachPlasmaCode() {
        write(OPENPMD, true, fresh(OPENPMD, Species.POSITRON, read("records", "electrons")));

        assertClose(storedSI(PARTICLES + "electrons/position/z"), 2.5 + 3);
        assertThat(deck).contains("beam.injection_file = \"out.h5\"", "beam.iteration = 7", "beam.element = positron");
        assertThat(deck)
                .anyMatch(line -> line.startsWith("add_particle_bunch_openPMD(sim, 1.602176634e-19, 9.1093837"));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"openpmd, electrons", "beamphysics, proton", "bmad, proton", "impactx, beam"})
    void recordsKeepTheirValuesAndUnitsInEveryDialect(String name, String species) {
        ParticleFormat format = List.of(OPENPMD, BMAD, new BeamPhysicsFormat(), new ImpactXFormat()).stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        ArraySource before = read("records", "electrons");

        write(format, true, fresh(format, Species.PROTON, before));

        ArraySource after = read(folder.resolve("out.h5"), species, ReadOptions.defaults());
        assertThat(after.description().records())
                .containsAll(before.description().records());
        for (ParticleRecord record : before.description().records()) {
            assertClose(lastRecord(after, record.name()), lastRecord(before, record.name()));
        }
        assertClose(coulombs(after), coulombs(before));
        assertClose(last(after, Variable.Z), name.equals("impactx") ? 2.5 : 5.5);
    }

    @Test
    void bmadIsToldItsParticleAndMomentum() {
        write(new BeamPhysicsFormat(), false, read("bmad", "anti-proton"));

        assertThat(deck)
                .containsExactly(
                        "! Bmad",
                        "parameter[particle] = antiproton",
                        "parameter[p0c] = 2e8",
                        "bmad_com[spin_tracking_on] = T");
    }

    @Test
    void aBeamFromBmadStaysOneAsAnotherParticle() {
        ArraySource source = read("bmad", "anti-proton");
        ArraySource beam = fresh(BMAD, Species.parse("#12C+6"), source);
        System.arraycopy(source.status(), 0, beam.status(), 0, 3);

        write(new BeamPhysicsFormat(), false, beam);

        String species = "particles/#12C+6";
        assertThat(attributes(species).text("speciesType")).isEqualTo("#12C");
        assertThat(storedSI(species + "/chargeState")).isEqualTo(6);
        assertClose(
                storedSI(species + "/totalMomentumOffset"),
                0.75 * Species.parse("#12C+6").massKg() * Units.C);
        ArraySource after = read(folder.resolve("out.h5"), "#12C+6", ReadOptions.defaults());
        assertThat(after.status()[0]).isEqualTo(ParticleBlock.LOST);
        assertThat(after.record(after.description().indexOfRecord("sPosition")))
                .containsExactly(
                        Double.doubleToLongBits(0.2), Double.doubleToLongBits(2.5), Double.doubleToLongBits(2.5));
    }

    @Test
    void bmadsMisreadingsAreWarnedOf() {
        write(new BeamPhysicsFormat(), false, read("bmad", "#12C"));
        write(new BeamPhysicsFormat(), false, fresh(BMAD, Species.ELECTRON, read("records", "electrons")));

        assertThat(notes)
                .satisfiesExactly(
                        ion -> assertThat(ion).contains("photon", "--to bmad-text"),
                        snapshot -> assertThat(snapshot).contains("spread in z", "--to bmad"));
    }

    /** With the weights and the records of a source. Each coordinate of the format is 1, 2 and 3. */
    private static ArraySource fresh(ParticleFormat format, Species species, ArraySource source) {
        List<ParticleRecord> records = source.description().records().stream()
                .filter(record -> record.type() != ParticleRecord.Type.OPAQUE)
                .toList();
        BeamDescription.Builder beam = source.description().toBuilder()
                .origin(null)
                .species(species)
                .records(records)
                .reference(ReferenceParticle.of(0.75, 0, 2.5));
        BeamDescription description =
                beam.coordinates(format.coordinates(beam.build())).build();
        return new ArraySource(
                description,
                description.coordinates().stream()
                        .map(c -> new double[] {1, 2, 3})
                        .toArray(double[][]::new),
                source.weights(),
                records.stream()
                        .map(record -> source.record(source.description().indexOfRecord(record.name())))
                        .toArray(long[][]::new),
                new byte[3]);
    }

    private void write(ParticleFormat format, boolean named, ParticleSource beam) {
        format.write(
                folder.resolve("out.h5"),
                List.of(beam),
                WriteOptions.defaults()
                        .withFormatNamed(named)
                        .withNotes(notes::add)
                        .withDeck(deck::add));
    }

    private Attributes attributes(String path) {
        return at(path, Node::attributes);
    }

    /** The last row of a component, as the standard alone would read it. */
    private double storedSI(String path) {
        return at(path, node -> {
            double[] value = {node.attributes().number("value", Double.NaN)};
            if (node.isDataset()) {
                node.dataset().readDoubles(2, 1, value);
            }
            return value[0] * node.attributes().number("unitSI", Double.NaN);
        });
    }

    private <T> T at(String path, Function<Node, T> look) {
        try (Store store = Stores.open(folder.resolve("out.h5"), ReadOptions.defaults())) {
            Node node = store.root();
            for (String name : path.isEmpty() ? new String[0] : path.split("/")) {
                node = node.child(name).orElseThrow();
            }
            return look.apply(node);
        }
    }
}
