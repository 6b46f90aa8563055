package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.handoff.astra.AstraFormat;
import org.beamweight.handoff.csv.CsvFormat;
import org.beamweight.handoff.gpt.GptFormat;
import org.beamweight.handoff.impact.ImpactTFormat;
import org.beamweight.handoff.impact.ImpactZFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that fit their format's layout, and mean something else than it says. */
class MisreadsTest extends FormatCase {
    private static final String TRACEWIN =
            "x(mm) x'(mrad) y(mm) y'(mrad) z(mm) z'(mrad) Phase(deg) Time(s) Energy(MeV) Loss\n";

    private final Random random = new Random(1);

    MisreadsTest() {
        super(new CsvFormat());
    }

    @Test
    void anImitationOfTraceWinIsReadByTheDelayThatItFillsIn() throws IOException {
        ArraySource phases = read(TRACEWIN + "0 0 0 0 0 0 0 0 3 0\n1 0 0 0 0 0 90 -0 3 0\n");
        ArraySource places = read(TRACEWIN + "0 0 0 0 1 0 0 0 3 0\n1 0 0 0 2 0 0 0 3 0\n");

        assertClose(values(phases, Variable.PHASE), 0, Math.PI / 2);
        assertClose(values(places, Variable.Z), 1e-3, 2e-3);
        assertThat(notes).hasSize(2).allMatch(note -> note.contains("is used instead"));
    }

    @ParameterizedTest
    @CsvSource({"1e8, 1, true", "0.5, 1, false", "1e8, 0, false"})
    void aStatusOfZeroIsLostIfTheRowIsFastAndOthersFly(double eV, int other, boolean lost) throws IOException {
        ArraySource beam = read("x [m],Ekin [eV],status\n0,1e8," + other + "\n1," + eV + ",0\n");

        assertThat(beam.status()[1]).isEqualTo(lost ? ParticleBlock.LOST : ParticleBlock.NOT_EMITTED);
    }

    @Test
    void ourOwnTableKeepsItsWaitingRowsAtAnyEnergy() throws IOException {
        ArraySource beam = read("x [m],y [m],z [m],t [s],px [eV/c],py [eV/c],pz [eV/c],weight [C],status\n"
                + "0,0,1,0,0,0,1e8,1e-12,1\n0,0,0,1e-9,0,0,1e8,1e-12,0\n");

        assertThat(beam.status()).containsExactly(ParticleBlock.ALIVE, ParticleBlock.NOT_EMITTED);
    }

    /** Row i has i pC. Its m is a real positron's, or the macro-particle's, and nmacro is 1 or repeats q. */
    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true"})
    void gptsMacroChargeIsNoChargeState(boolean macroMass, boolean counted) throws IOException {
        format = new GptFormat();
        ArraySource beam = read("x y z GBx GBy GBz m q nmacro\n"
                + rows(200, i -> {
                    double count = i * 1e-12 / Units.E;
                    return "0 0 0 0 0 100 " + 9.109e-31 * (macroMass ? count : 1) + " " + i * 1e-12 + " "
                            + (counted ? count : 1);
                }));

        assertThat(beam.description().species()).contains(Species.POSITRON);
        assertClose(
                coulombs(beam),
                IntStream.rangeClosed(1, 200).mapToDouble(i -> i * 1e-12).toArray());
        assertThat(notes).singleElement().asString().contains("whole macro-particle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"in order", "after losses", "in parallel"})
    void aDumpOfEveryFifthParticleNamesTheWholeCharge(String run) throws IOException {
        format = new ImpactTFormat();
        List<Integer> ids = new ArrayList<>(IntStream.rangeClosed(1, run.equals("after losses") ? 1020 : 1000)
                .filter(id -> !run.equals("after losses") || id % 51 != 0)
                .boxed()
                .toList());
        if (run.equals("in parallel")) {
            Collections.shuffle(ids, random);
        }
        IntFunction<String> row = i -> "0 0 0 0 1 0.5 1.0657889e-9 1e-13 " + ids.get(i - 1);

        read(rows(1000, row));
        assertThat(notes).isEmpty();
        read(rows(200, i -> row.apply(5 * i - 4)));
        assertThat(notes).singleElement().asString().contains("stride", "--charge 100.000pC");

        options = options.withChargeCoulombs(1e-10);
        read(rows(200, i -> row.apply(5 * i - 4)));
        assertThat(notes).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"238U", "#238U+34"})
    void chargeStatesComeBackApartInOneFile(String particle) throws IOException {
        format = new ImpactZFormat();
        options = options.withFrequencyHz(80.5e6)
                .withReferenceEnergyJoules(119 * Units.MEV)
                .withParticle(Species.parseStated(particle));
        String text = rows(6, i -> i + " 0 0 0 0 1e-6 " + (33 + i % 3) / 2.217e11 + " 1e-12 " + i);

        List<ArraySource> beams = readAll(bytes(text));
        String written = new String(write("particle.in", beams.toArray(ArraySource[]::new)));

        assertThat(beams.stream()
                        .map(beam -> beam.description().species().orElseThrow().name()))
                .containsExactly("#238U+34", "#238U+35", "#238U+33");
        assertThat(written.lines().skip(1).map(MisreadsTest::numbers))
                .containsExactlyInAnyOrderElementsOf(
                        text.lines().map(MisreadsTest::numbers).toList());
        assertThat(deck)
                .contains("! line 4, field 4 (charge states): 3", "! line 5, field 1 (particles of each state): 2 2 2");
        assertThat(notes).isEmpty();
    }

    @Test
    void twoAstraFilesInOneAreNoticedInFlightAndAtTheCathode() throws IOException {
        format = new AstraFormat();
        for (boolean cathode : new boolean[] {false, true}) {
            notes.clear();
            read(astra(cathode ? 1e3 : 5e6, cathode));
            assertThat(notes).isEmpty();

            read(astra(cathode ? 1e3 : 5e6, cathode) + astra(cathode ? 9e2 : 4e6, cathode));

            assertThat(notes).singleElement().asString().contains("line 52", "second file");
        }
    }

    /** A reference, its six probes and 44 more rows. */
    private String astra(double eV, boolean cathode) {
        double spread = cathode ? 500 : 1e4;
        return (cathode ? "0" : "1e-6") + " 0 0 0 0 " + eV + " 0 -1e-3 1 " + (cathode ? -1 : 5) + "\n"
                + rows(
                        50,
                        i -> random.nextGaussian() + " 0 0 0 0 " + spread * random.nextGaussian() + " 0 -1e-3 1 "
                                + (i <= 6 ? cathode ? -3 : 3 : cathode ? -1 : 5));
    }

    private static List<Double> numbers(String line) {
        return List.of(line.strip().split(" +")).stream().map(Double::valueOf).toList();
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> row.apply(i) + "\n")
                .collect(Collectors.joining());
    }
}
