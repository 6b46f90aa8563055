package org.beamweight.bundle.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.edit.Probe.edited;
import static org.beamweight.bundle.edit.Probe.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobOptions;
import org.junit.jupiter.api.Test;

/** Recentring, drifting, wrapping and joining, and the facts of an ion beam. */
class PlacementTest {
    private static final Probe BUNCH = Probe.bunch(400, 1);

    private final List<String> notes = new ArrayList<>();

    private static Probe protons(double... phases) {
        double[] energies = new double[phases.length];
        Arrays.fill(energies, 3 * Units.MEV);
        double[] weights = new double[phases.length];
        Arrays.fill(weights, 1);
        BeamDescription beam = BeamDescription.named("protons")
                .species(Species.PROTON)
                .frequencyHz(352.2e6)
                .coordinates(Quantity.PHASE, Quantity.KINETIC_ENERGY)
                .build();
        return new Probe(new ArraySource(beam, new double[][] {phases, energies}, weights));
    }

    private JobBeam join(JobOptions options, Probe... beams) {
        return Probe.JOBS.join(Stream.of(beams).<ParticleSource>map(Probe::beam).toList(), options, notes::add);
    }

    @Test
    void recentringASlopeKeepsTheEnergyAndTheOtherSlope() {
        Probe after = edited(BUNCH, "recentre", "x,xp");

        assertThat(BUNCH.mean("xp")).isGreaterThan(1e-3);
        assertThat(after.mean("xp")).isCloseTo(0, within(1e-17));
        assertThat(after.mean("x")).isCloseTo(0, within(1e-20));
        assertThat(after.change("p", BUNCH)).isLessThan(1e-14);
        assertThat(after.change("yp", BUNCH)).isLessThan(1e-14);
    }

    @Test
    void aDriftIsAStraightLineToThePlaneOrTheTime() {
        double velocity = Units.C * BUNCH.get("uz")[5] / BUNCH.get("gamma")[5];
        double length = 0.03 - BUNCH.get("z")[5];

        Probe plane = edited(BUNCH, "driftTo", "30mm");
        Probe instant = edited(plane, "driftTo", "-100ps");

        assertThat(plane.get("z")).containsOnly(0.03);
        assertThat(plane.get("t")[5]).isCloseTo(length / velocity, withinPercentage(1e-10));
        assertThat(plane.get("x")[5])
                .isCloseTo(BUNCH.get("x")[5] + length * BUNCH.get("xp")[5], withinPercentage(1e-10));
        assertThat(instant.get("t")[9]).isCloseTo(-1e-10, withinPercentage(1e-10));
        assertThat(instant.get("z")[5]).isCloseTo(BUNCH.get("z")[5] - 1e-10 * velocity, withinPercentage(1e-10));
    }

    @Test
    void aDriftToATimeWarnsOnTheWayToAScreen() {
        Probe.JOBS.select(BUNCH.beam(), Probe.screen(Quantity.PZ), options("driftTo", "1ps"), notes::add);

        assertThat(notes).anyMatch(note -> note.contains("give --drift-to a length"));
    }

    @Test
    void wrappingMendsABunchAcrossTheEdgeAndLeavesItInItsOwnPeriod() {
        double turn = 2 * Math.PI;

        assertThat(edited(protons(3.0, 3.1, -3.1), "wrapPhase", "true").get("phase"))
                .containsExactly(new double[] {3.0, 3.1, turn - 3.1}, within(1e-12));
        assertThat(edited(protons(0.1, -0.1, 0, 0.5 + 40 * turn), "wrapPhase", "true")
                        .get("phase"))
                .containsExactly(new double[] {0.1, -0.1, 0, 0.5}, within(1e-12));
        assertThat(edited(protons(5 * turn, 5 * turn + 0.2), "wrapPhase", "true")
                        .get("phase"))
                .containsExactly(5 * turn, 5 * turn + 0.2);
        assertThatThrownBy(() -> edited(BUNCH, "wrapPhase", "true")).hasMessageContaining("no phases");
    }

    @Test
    void wrappingMovesTimesByWholePeriods() {
        Probe timed =
                protons(0, 1e-11, 3e-9).describedAs(beam -> beam.coordinates(Quantity.T, Quantity.KINETIC_ENERGY));

        assertThat(edited(timed, "frequency", "1GHz", "wrapPhase", "true").get("t"))
                .containsExactly(new double[] {0, 1e-11, 0}, within(1e-22));
    }

    @Test
    void aCurrentIsTheChargeOfOnePeriod() {
        BeamDescription beam = edited(protons(0, 1), "current", "62.5mA").beam().description();

        assertThat(2 * beam.coulombsPerWeight().orElseThrow()).isCloseTo(0.0625 / 352.2e6, withinPercentage(1e-10));
        assertThatThrownBy(() -> edited(BUNCH, "current", "1mA")).hasMessageContaining("--frequency");
        assertThatThrownBy(() -> options("current", "1mA", "charge", "1pC")).hasMessageContaining("give one of them");
    }

    @Test
    void anEnergyPerMassUnitGivesEveryIonOneVelocity() {
        double gamma = 1 + 7 / 931.494104;

        for (String ion : List.of("proton", "#238U+28")) {
            Probe after = edited(protons(0, 1), "particle", ion, "referenceEnergy", "7MeV/u", "set", "Ekin = 7MeV/u");

            assertThat(after.get("gamma")[0]).isCloseTo(gamma, within(1e-10));
            assertThat(after.get("delta")[0]).isCloseTo(0, within(1e-12));
        }
        assertThatThrownBy(() -> edited(protons(0), "where", "Ekin > 5MeV/u")).hasMessageContaining("2.97833MeV/u");
    }

    @Test
    void joinedBeamsKeepTheirPlacesTimesAndCharges() {
        Probe later = Probe.bunch(300, 2)
                .in(Probe.screen(Quantity.XP, Quantity.YP, Quantity.BETA_GAMMA), "driftTo", "5mm", "charge", "1pC");

        JobBeam joined = join(options(), BUNCH, later);

        Probe all = Probe.of(joined);
        for (String name : List.of("x", "z", "t", "px", "Ekin")) {
            assertThat(all.get(name)[7]).as(name).isCloseTo(BUNCH.get(name)[7], withinPercentage(1e-9));
            assertThat(all.get(name)[407]).as(name).isCloseTo(later.get(name)[7], withinPercentage(1e-9));
        }
        assertThat(Arrays.stream(all.beam().weights(), 400, 700).sum() * Units.E)
                .isCloseTo(1e-12, withinPercentage(1e-9));
        assertThat(all.beam().record(0)).doesNotHaveDuplicates();
        assertThat(notes).anyMatch(note -> note.contains("ids of bunch2 are raised by 400"));
    }

    @Test
    void cutsComeBeforeTheJoinAndTheChargeAfterIt() {
        Probe slow = edited(Probe.bunch(100, 2), "set", "Ekin = 1MeV");
        Probe shifted = edited(Probe.bunch(200, 3), "set", "x = x + 1mm");

        JobBeam joined = join(
                options("where", "uz > 10", "where", "abs(x - mean(x)) < 10um", "charge", "2pC"), slow, BUNCH, shifted);

        assertThat(joined.cuts().get(0).removedCount()).isEqualTo(100);
        assertThat(joined.cuts().get(1).keptCount()).isEqualTo(600);
        assertThat(Arrays.stream(Probe.of(joined).beam().weights()).sum()
                        * joined.description().coulombsPerWeight().orElseThrow())
                .isCloseTo(2e-12, withinPercentage(1e-9));
        assertThat(notes).anyMatch(note -> note.startsWith("skipped bunch2"));
    }

    @Test
    void aJoinNamesWhatItRefusesOrLeavesOut() {
        assertThatThrownBy(() -> join(options(), BUNCH, BUNCH.describedAs(beam -> beam.species(Species.POSITRON))))
                .hasMessageContainingAll("electron", "positron");
        assertThatThrownBy(
                        () -> join(options(), BUNCH, BUNCH.describedAs(beam -> beam.weightUnit(WeightUnit.RELATIVE))))
                .hasMessageContaining("--charge");
        assertThatThrownBy(() -> join(options(), protons(0), protons(0).describedAs(beam -> beam.frequencyHz(1e9))))
                .hasMessageContaining("--frequency");

        join(options(), BUNCH, edited(BUNCH, "set", "\"spin/z\" = 1"));

        assertThat(notes).anyMatch(note -> note.startsWith("left out") && note.endsWith("spin/z"));
    }
}
