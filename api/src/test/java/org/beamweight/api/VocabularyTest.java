package org.beamweight.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VocabularyTest {
    private static final double MC = Species.PROTON.massKg() * Units.C;
    /** A proton with u = (0.3, 0.4, 1.2), so that beta gamma is 1.3, behind a reference with 1.25. */
    private static final double GAMMA = Math.sqrt(1 + 1.3 * 1.3);

    private static final Map<Variable, Double> TRUTH = Map.ofEntries(
            Map.entry(Variable.X, 3e-3),
            Map.entry(Variable.Y, -4e-3),
            Map.entry(Variable.RHO, 5e-3),
            Map.entry(Variable.PX, 0.3 * MC),
            Map.entry(Variable.PY, 0.4 * MC),
            Map.entry(Variable.PZ, 1.2 * MC),
            Map.entry(Variable.P, 1.3 * MC),
            Map.entry(Variable.UX, 0.3),
            Map.entry(Variable.UY, 0.4),
            Map.entry(Variable.UZ, 1.2),
            Map.entry(Variable.BETA_GAMMA, 1.3),
            Map.entry(Variable.GAMMA, GAMMA),
            Map.entry(Variable.XP, 0.25),
            Map.entry(Variable.YP, 1 / 3.0),
            Map.entry(Variable.KINETIC_ENERGY, (GAMMA - 1) * MC * Units.C),
            Map.entry(Variable.TOTAL_ENERGY, GAMMA * MC * Units.C),
            Map.entry(Variable.DELTA, 0.04));

    @ParameterizedTest
    @CsvSource({
        "PX, PY, PZ",
        "UX, UY, UZ",
        "XP, YP, BETA_GAMMA",
        "XP, YP, KINETIC_ENERGY",
        "XP, YP, DELTA",
        "XP, YP, PZ",
        "UX, UY, GAMMA",
        "PX, PY, TOTAL_ENERGY",
        "PX, PY, P"
    })
    void everyVariableFollowsFromEveryFormOfMomentum(Variable first, Variable second, Variable third) {
        List<Variable> stored = List.of(Variable.X, Variable.Y, first, second, third);
        BeamDescription beam = BeamDescription.named("beam")
                .species(Species.PROTON)
                .reference(ReferenceParticle.of(1.25, 0, 0))
                .coordinates(
                        stored.stream().map(one -> one.quantity().orElseThrow()).toArray(Quantity[]::new))
                .build();
        double[][] row =
                stored.stream().map(one -> new double[] {TRUTH.get(one)}).toArray(double[][]::new);

        ParticleValues values = new Kinematics(beam).of(row, 1);

        TRUTH.forEach((variable, expected) ->
                assertThat(values.get(variable)[0]).as(variable.symbol()).isCloseTo(expected, withinPercentage(1e-10)));
    }

    @Test
    void aSlowParticleKeepsTheDigitsOfItsKineticEnergy() {
        BeamDescription beam = BeamDescription.named("beam")
                .species(Species.PROTON)
                .coordinates(Quantity.UZ)
                .build();

        double joules = new Kinematics(beam).of(new double[][] {{1e-9}}, 1).get(Variable.KINETIC_ENERGY)[0];

        assertThat(joules).isCloseTo(0.5e-18 * MC * Units.C, withinPercentage(1e-10));
    }

    @Test
    void saysWhatABeamLacks() {
        Kinematics massless = new Kinematics(BeamDescription.named("beam")
                .coordinates(Quantity.X, Quantity.PZ)
                .build());

        assertThat(massless.missing(Variable.PZ)).isEmpty();
        assertThat(massless.missing(Variable.KINETIC_ENERGY).orElseThrow()).contains("--particle");
        assertThat(massless.missing(Variable.Y)).isPresent();
    }

    @Test
    void noNameMeansTwoThings() {
        for (Variable variable : Variable.values()) {
            assertThat(Variable.named(variable.symbol())).contains(variable);
            variable.aliases()
                    .forEach(alias -> assertThat(Variable.named(alias)).contains(variable));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "um, m, 1e-6",
        "\u00b5m, m, 1e-6",
        "cm, m, 1e-2",
        "fs, s, 1e-15",
        "mrad, 1, 1e-3",
        "MeV, J, 1.602176634e-13",
        "GeV/c, kg m/s, 5.344285992678e-19",
        "/cm^3, /m^3, 1e6",
        "pC, A s, 1e-12",
        "MHz, /s, 1e6",
        "deg, rad, 0.017453292519943"
    })
    void readsAUnit(String text, String unitSI, double scale) {
        Unit unit = Unit.parse(text).orElseThrow();

        assertThat(unit.dimension()).isEqualTo(Unit.parse(unitSI).orElseThrow().dimension());
        assertThat(unit.scaleSI()).isCloseTo(scale, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mev", "furlong", "m^", "m//s", "Qm^99"})
    void refusesWhatIsNoUnit(String text) {
        assertThat(Unit.parse(text)).isEmpty();
    }
}
