package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unknown;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.scan.Scanners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FactsTest {
    private static final Species HEAVY = Species.of("heavy", 2000, 1);
    private static final String LIGHT = "1000MeV:+1";

    private final List<String> notes = new ArrayList<>();

    private record FileOrigin(String format, boolean takesFacts) implements Origin {}

    /** The heavy reference has 1500 MeV/c, and so a kinetic energy of 500 MeV. */
    @ParameterizedTest
    @CsvSource({
        "PZ, 1.5",
        "MOMENTUM, 1.5",
        "DELTA, 1.5",
        "KINETIC_ENERGY, 1.118033989",
        "TOTAL_ENERGY, 2.291287847",
        "UZ, 0.75",
        "BETA_GAMMA, 0.75",
        "GAMMA, 0.75"
    })
    void theReferenceOfAnotherParticleKeepsWhatTheFileStores(Quantity stored, double betaGamma) {
        BeamDescription.Builder beam = beam(stored).species(HEAVY).reference(ReferenceParticle.of(0.75, 2, 3));

        ReferenceParticle reference =
                stating(JobOptions.defaults().with("particle", LIGHT), beam).reference();

        assertThat(reference.betaGamma()).hasValueCloseTo(betaGamma, withinPercentage(1e-7));
        assertThat(reference.timeSeconds()).hasValue(2);
        assertThat(reference.zMetres()).hasValue(3);
        assertThat(notes).containsExactly("--particle replaces the file's heavy");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyAFormatThatTakesFactsWritesTheBeamBack(boolean takesFacts) {
        BeamDescription stated = stating(
                JobOptions.defaults().with("particle", LIGHT).with("charge", "6pC"),
                beam(Quantity.PZ).origin(new FileOrigin("own", takesFacts)));

        assertThat(stated.origin().map(Origin::format)).contains(takesFacts ? "own" : "");
        assertThat(stated.coulombsPerWeight()).hasValueCloseTo(2e-12, withinPercentage(1e-12));
    }

    @Test
    void aFactSettlesOnlyItsOwnQuestion() {
        BeamDescription.Builder beam = beam(Quantity.PZ)
                .species(HEAVY)
                .assumptions(List.of("taken to be heavy; --particle overrides it", "taken to be in m"))
                .unknown(Unknown.Fact.CHARGE, "the weights are per metre");

        BeamDescription stated = stating(JobOptions.defaults().with("particle", LIGHT), beam);

        assertThat(stated.assumptions()).containsExactly("taken to be in m");
        assertThat(stated.unknowns()).hasSize(1);
        assertThat(notes).isEmpty();
        assertThat(stating(JobOptions.defaults().with("charge", "1pC"), beam).unknowns())
                .isEmpty();
    }

    @Test
    void anIonOfTheRightMassGetsItsName() {
        Species carbon = Species.parse("#12C+6");

        BeamDescription stated = stating(
                JobOptions.defaults().with("particle", "#12C+6"),
                beam(Quantity.PZ).species(Species.of("ion", 11175.2, 6)));

        assertThat(stated.species()).contains(carbon);
        assertThat(notes).isEmpty();
    }

    private static BeamDescription.Builder beam(Quantity stored) {
        return BeamDescription.named("beam").coordinates(stored);
    }

    private BeamDescription stating(JobOptions options, BeamDescription.Builder beam) {
        ParticleSource source = new ArraySource(beam.build(), new double[][] {{1, 1}}, new double[] {1, 2});
        Facts facts = new Facts(options, Scanners.local(Execution.DEFAULT), notes::add);
        return facts.afterCuts(facts.beforeCuts(source), edit -> {}).description();
    }
}
