package org.beamweight.bundle.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.edit.Probe.edited;
import static org.beamweight.bundle.edit.Probe.options;

import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Unit;
import org.beamweight.api.io.Layout;
import org.beamweight.api.job.JobBeam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
    private static final Probe BUNCH = Probe.bunch(500, 1);

    /** The same beam in each way in which the formats store a momentum. */
    private static final List<Probe> FORMS = List.of(
            BUNCH,
            BUNCH.in(Probe.screen(Quantity.XP, Quantity.YP, Quantity.BETA_GAMMA)),
            BUNCH.in(Probe.screen(Quantity.PX, Quantity.PY, Quantity.TOTAL_ENERGY)),
            BUNCH.in(Probe.screen(Quantity.UX, Quantity.UY, Quantity.DELTA)),
            BUNCH.in(Probe.screen(Quantity.XP, Quantity.YP, Quantity.UZ)));

    @ParameterizedTest
    @CsvSource({
        "x, y px py pz",
        "Ekin, x xp yp",
        "E, xp yp",
        "gamma, xp yp",
        "p, xp yp",
        "betagamma, xp yp",
        "delta, xp yp",
        "xp, p yp",
        "yp, p xp",
        "px, py pz",
        "uy, px pz",
        "pz, px py",
        "uz, px py"
    })
    void setsOneVariableAndKeepsTheOthersInEveryForm(String name, String kept) {
        for (Probe before : FORMS) {
            Probe after = edited(before, "set", name + " = 1.25*" + name);

            assertThat(after.beam().description().coordinates())
                    .isEqualTo(before.beam().description().coordinates());
            assertThat(after.get(name)[7]).isCloseTo(1.25 * before.get(name)[7], withinPercentage(1e-9));
            for (String other : kept.split(" ", -1)) {
                assertThat(after.change(other, before)).as(other).isLessThan(1e-12);
            }
        }
    }

    @Test
    void eachSeesWhatTheEarlierOnesLeft() {
        JobBeam done = Probe.JOBS.select(
                BUNCH.beam(),
                options("set", "x = x - mean(x)", "set", "x = 2*x + 10um", "set", "y = sigma(x)"),
                note -> {});

        double sigma = Math.sqrt(BUNCH.covariance("x", "x"));
        assertThat(Probe.of(done).mean("x")).isCloseTo(1e-5, within(1e-18));
        assertThat(Probe.of(done).get("y")[3]).isCloseTo(2 * sigma, withinPercentage(1e-9));
        assertThat(done.edits()).hasSize(3);
        assertThat(done.edits().get(1).before().get(1).value()).isCloseTo(sigma, withinPercentage(1e-9));
        assertThat(done.edits().get(1).after().get(1).value()).isCloseTo(2 * sigma, withinPercentage(1e-9));
    }

    @Test
    void aSlopeRemovesAChirp() {
        Probe after = edited(BUNCH, "set", "Ekin = Ekin - slope(Ekin, z)*(z - mean(z))");

        assertThat(after.covariance("Ekin", "z") / BUNCH.covariance("Ekin", "z"))
                .isCloseTo(0, within(1e-10));
        assertThat(after.mean("Ekin")).isCloseTo(BUNCH.mean("Ekin"), withinPercentage(1e-10));
    }

    @Test
    void newWeightsShowInABlockThatHoldsNothingElse() {
        ParticleSource view = Probe.JOBS
                .select(BUNCH.beam(), options("set", "w = w*(x/1um)^2 + id"), note -> {})
                .particles();
        ParticleBlock block = new ParticleBlock(view.description(), 10, ParticleBlock.Content.WEIGHTS);

        view.read(20, 10, block);

        assertThat(block.weights()[5])
                .isCloseTo(
                        BUNCH.beam().weights()[25] * Math.pow(BUNCH.get("x")[25] / 1e-6, 2) + 25,
                        withinPercentage(1e-10));
    }

    @Test
    void aLostParticleAndOneWithoutWeightStayAsTheyAre() {
        Probe before = Probe.bunch(50, 2);
        before.beam().status()[1] = ParticleBlock.LOST;
        before.beam().coordinate(0)[1] = Double.NaN;
        before.beam().weights()[2] = 0;

        Probe after = edited(before, "set", "y = x", "set", "w = 5");

        assertThat(after.beam().weights()).startsWith(5, before.beam().weights()[1], 0, 5);
        assertThat(after.get("y")[1]).isEqualTo(before.get("y")[1]);
    }

    @Test
    void setsRecordsAndMakesOneThatIsNamedInQuotes() {
        ArraySource after = edited(BUNCH, "set", "id = id + 100", "set", "\"x0\" = x", "set", "x0 = 2*x0")
                .beam();

        assertThat(after.record(0)[3]).isEqualTo(103);
        assertThat(after.description().records().get(1).unit()).contains(new Unit(Dimension.LENGTH, 1));
        assertThat(Double.longBitsToDouble(after.record(1)[3])).isEqualTo(2 * BUNCH.get("x")[3]);
    }

    @Test
    void aNewRecordCanHoldTheActionUnderItsOwnName() {
        Probe after = edited(BUNCH, "set", "\"Jx\" = Jx", "set", "y = Jx*1m");

        assertThat(after.mean("y")).isCloseTo(1, within(1e-12));
    }

    @Test
    void aSnapshotCanBeDelayedByATimeOrAPhase() {
        Layout screen = Probe.screen(Quantity.PX, Quantity.PY, Quantity.PZ);
        double arrival = BUNCH.in(screen).mean("t");

        assertThat(BUNCH.in(screen, "set", "t = t + 1ps").mean("t")).isCloseTo(arrival + 1e-12, within(1e-24));
        assertThat(BUNCH.in(screen, "frequency", "1GHz", "set", "phase = phase + 90deg")
                        .mean("t"))
                .isCloseTo(arrival + 0.25e-9, within(1e-22));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x = 3MeV | is a length",
                "x = 3 | has no unit",
                "Ekin = Ekin - 1TeV | negative",
                "gamma = 0.5 | below 1",
                "E = 1keV | below the rest energy",
                "x = x/0 | Infinity",
                "w = -w | negative weight",
                "w = 0 | no particle any weight",
                "id = 0.5 | whole numbers",
                "id = -1 | whole numbers",
                "rho = 1um | cannot be set",
                "Jx = 1 | cannot be set",
                "ekin = 1MeV | did you mean Ekin",
                "x == 1um | expected a name, = and a value",
                "2*x = 1um | expected a name, = and a value",
                "phase = 0 | --frequency"
            })
    void refusesWithTheTextAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> Probe.JOBS.select(BUNCH.beam(), options("set", text), note -> {}))
                .hasMessageContaining(text)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesWhatTheCoordinatesCannotHold() {
        assertThatThrownBy(() -> edited(FORMS.get(1), "set", "pz = -pz")).hasMessageContaining("backwards");
        assertThatThrownBy(() -> edited(BUNCH, "set", "p = 0", "set", "Ekin = 1MeV"))
                .hasMessageContaining("at rest");
    }
}
