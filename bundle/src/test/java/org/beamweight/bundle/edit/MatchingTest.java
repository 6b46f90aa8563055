package org.beamweight.bundle.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.edit.Probe.edited;
import static org.beamweight.bundle.edit.Probe.options;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.Quantity;
import org.beamweight.api.io.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    private static final Probe BUNCH = Probe.bunch(600, 1);
    private static final Probe DISPERSED = edited(BUNCH, "set", "x = x + 30um*(p/mean(p) - 1)");

    private static double beta(Probe beam, String plane) {
        return beam.covariance(plane, plane) / beam.area(plane, plane + "p");
    }

    private static double alpha(Probe beam, String plane) {
        return -beam.covariance(plane, plane + "p") / beam.area(plane, plane + "p");
    }

    private static double dispersion(Probe beam, String variable) {
        return beam.covariance(variable, "p") / beam.covariance("p", "p") * beam.mean("p");
    }

    @Test
    void holdsInTheOutputsCoordinatesAndKeepsWhatIsNotNamed() {
        Layout screen = Probe.screen(Quantity.PX, Quantity.PY, Quantity.TOTAL_ENERGY);
        Probe plain = BUNCH.in(screen);

        Probe after = BUNCH.in(screen, "match", "beta_y=40cm,beta=2.5m,alpha_x=-1");

        assertThat(beta(after, "x")).isCloseTo(2.5, withinPercentage(1e-7));
        assertThat(beta(after, "y")).isCloseTo(0.4, withinPercentage(1e-7));
        assertThat(alpha(after, "x")).isCloseTo(-1, within(1e-9));
        assertThat(alpha(after, "y")).isCloseTo(alpha(plain, "y"), within(1e-9));
        assertThat(after.area("x", "xp")).isCloseTo(plain.area("x", "xp"), withinPercentage(1e-7));
        assertThat(after.mean("x")).isCloseTo(plain.mean("x"), withinPercentage(1e-7));
        assertThat(after.mean("xp")).isCloseTo(plain.mean("xp"), withinPercentage(1e-7));
        assertThat(after.get("E")).isEqualTo(plain.get("E"));
        assertThat(after.get("t")).isEqualTo(plain.get("t"));
    }

    @Test
    void keepsEachParticlesAction() {
        Probe before = edited(BUNCH, "set", "\"J\" = Jx");

        assertThat(edited(before, "match", "beta=2m,alpha=3,emit=1nm").area("x", "xp"))
                .isCloseTo(1e-9, withinPercentage(1e-7));
        assertThat(edited(edited(before, "match", "beta=2m,alpha=3"), "where", "abs(Jx - J) < 1e-8")
                        .beam()
                        .weights())
                .hasSize(600);
    }

    @Test
    void reachesANormalisedEmittanceInSpiteOfTheEnergySpread() {
        Probe after = edited(BUNCH, "match", "norm_emit_x=2um,alpha_x=20");

        assertThat(after.area("x", "px") / Probe.MC).isCloseTo(2e-6, withinPercentage(1e-7));
        assertThat(alpha(after, "x")).isCloseTo(20, within(1e-7));
        assertThat(after.change("yp", BUNCH)).isLessThan(1e-14);
    }

    @Test
    void aRealDispersionIsKept() {
        List<String> notes = new ArrayList<>();

        Probe after = Probe.of(Probe.JOBS.select(DISPERSED.beam(), options("match", "beta_x=5mm"), notes::add));

        assertThat(notes).singleElement().asString().contains("betatron part");
        assertThat(beta(after, "x")).isCloseTo(5e-3, withinPercentage(1e-7));
        assertThat(after.area("x", "xp")).isCloseTo(DISPERSED.area("x", "xp"), withinPercentage(1e-7));
        assertThat(dispersion(after, "x")).isCloseTo(dispersion(DISPERSED, "x"), withinPercentage(1e-7));
        assertThat(dispersion(after, "xp")).isCloseTo(dispersion(DISPERSED, "xp"), withinPercentage(1e-7));
    }

    @Test
    void aNewDispersionKeepsTheBetatronEmittance() {
        Probe clean = edited(BUNCH, "match", "eta=0,etap=0");

        Probe added = edited(DISPERSED, "match", "eta_x=1cm,etap_x=0.002,beta_x=30m,alpha_x=0");

        assertThat(dispersion(added, "x")).isCloseTo(0.01, withinPercentage(1e-7));
        assertThat(dispersion(added, "xp")).isCloseTo(0.002, withinPercentage(1e-7));
        assertThat(beta(added, "x")).isCloseTo(30, withinPercentage(1e-7));
        assertThat(edited(added, "match", "eta=0,etap=0").area("x", "xp"))
                .isCloseTo(clean.area("x", "xp"), withinPercentage(1e-4));
        assertThat(edited(DISPERSED, "match", "eta=0,etap=0").change("x", clean))
                .isLessThan(1e-12);
    }

    @Test
    void refusesWhatCannotBeMet() {
        assertThatThrownBy(() -> edited(DISPERSED, "match", "beta_x=10um"))
                .hasMessageContaining("add eta_x=0,etap_x=0");
        assertThatThrownBy(() -> edited(BUNCH, "set", "yp = 0", "match", "beta=1m"))
                .hasMessageContaining("no emittance in y");
        assertThatThrownBy(() -> edited(BUNCH, "set", "p = 50MeV/c", "match", "eta=1m"))
                .hasMessageContaining("momentum spread");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "beta=2 | length with its unit",
                "beta=-2m | positive",
                "emit=0 | positive",
                "alpha=1m | pure number",
                "gamma=3 | not 'gamma=3'",
                "beta_z=1m | not 'beta_z=1m'",
                "beta=1m,beta=2m | twice",
                "emit=1nm,norm_emit_y=1um | not both"
            })
    void refusesABadGoalBeforeThereIsABeam(String goal, String cause) {
        assertThatThrownBy(() -> Probe.JOBS.check(options("match", goal))).hasMessageContaining(cause);
    }
}
