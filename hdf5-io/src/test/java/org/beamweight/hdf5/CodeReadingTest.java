package org.beamweight.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beamweight.hdf5.CodeFiles.assertClose;
import static org.beamweight.hdf5.CodeFiles.coulombs;
import static org.beamweight.hdf5.CodeFiles.last;
import static org.beamweight.hdf5.CodeFiles.lastRecord;
import static org.beamweight.hdf5.CodeFiles.read;

import org.beamweight.api.ArraySource;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each code's file means what that code means by it. */
class CodeReadingTest {
    @ParameterizedTest
    @CsvSource({
        "standard, per_metre, per metre, --charge",
        "standard, density, a density, --charge",
        "warp, electrons, per metre, --charge",
        "warpx, flat, per metre, --charge",
        "impactx, uncharged, zero, --charge",
        "standard, ionisable, differ, --particle",
        "warpx, mixed, differ, --particle",
        "standard, nameless, a mass and a charge, --particle",
        "standard, protons, a mass and a charge, --particle",
        "bmad, He, speciesType He, --particle",
        "impactx, lost, blank, --particle",
        "impactx, lost, blank, --reference-energy",
        "hipace, beam, normalised, --plasma-density",
        "standard, force, unitDimension, momentum"
    })
    void whatAFileLeavesOpenIsUnknown(String fixture, String species, String reason, String cure) {
        ArraySource beam = read(fixture, species);

        assertThat(beam.description().unknowns())
                .map(Unknown::message)
                .anySatisfy(message -> assertThat(message).contains(reason, cure));
        if (!cure.equals("momentum")) {
            assertThat(beam.description().species().isEmpty()
                            || beam.description().weightUnit().equals(WeightUnit.RELATIVE))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "standard, macro_charge",
        "standard, velocity",
        "standard, pure_number",
        "warpx, round",
        "fbpic, electrons"
    })
    void theSameElectronsInOtherLayouts(String fixture, String species) {
        ArraySource beam = read(fixture, species);

        assertThat(beam.description().unknowns()).isEmpty();
        assertThat(beam.description().species().map(Species::name)).contains("electron");
        assertClose(coulombs(beam), 6000 * Units.E);
        assertClose(last(beam, Variable.Z), 3e-6);
        assertClose(last(beam, Variable.UZ), 300);
    }

    @ParameterizedTest
    @CsvSource({"positrons, --particle", "no_weighting, --charge", "pure_number, p/mc"})
    void anAssumptionIsStated(String species, String words) {
        assertThat(read("standard", species).description().assumptions())
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void oneParticleForAMixtureIsAnAssumption() {
        assertThat(read("standard", "ionisable", ReadOptions.defaults().withParticle(Species.PROTON))
                        .description()
                        .assumptions())
                .singleElement()
                .asString()
                .contains("differ", "proton");
    }

    @Test
    void weightsOfZeroAreEqualOnceTheChargeIsGiven() {
        assertThat(read("standard", "zero_weights").weights()).containsOnly(0);
        assertThat(read("standard", "zero_weights", ReadOptions.defaults().withChargeCoulombs(1e-12))
                        .weights())
                .containsOnly(1);
    }

    @Test
    void recordsHaveUnitsAndAreThoseOfOneParticle() {
        ArraySource beam = read("records", "electrons");

        assertThat(beam.description().records())
                .containsExactly(
                        real("birthTime").withUnit(new Unit(Dimension.TIME, 1e-15)),
                        real("spin/z"),
                        real("work").withUnit(new Unit(Dimension.ENERGY, Units.E)));
        assertClose(lastRecord(beam, "birthTime"), 5);
        assertClose(lastRecord(beam, "spin/z"), 0.8);
        assertClose(lastRecord(beam, "work"), 3);
    }

    @Test
    void warpXCountsAnIonsChargeByItsLevel() {
        ArraySource beam = read("warpx", "stripped");

        assertThat(beam.description().species().map(Species::name)).contains("#4He+2");
        assertClose(coulombs(beam), 12000 * Units.E);
    }

    @Test
    void hiPaceMeasuresInSkinDepths() {
        double skinDepth = 5.314093262e-6;

        ArraySource beam = read("hipace", "beam", ReadOptions.defaults().withPlasmaDensityPerCubicMetre(1e24));

        assertThat(beam.description().unknowns()).isEmpty();
        assertClose(last(beam, Variable.Z), 3 * skinDepth);
        assertClose(last(beam, Variable.UZ), 300);
        assertClose(coulombs(beam), 6 * 1e24 * Math.pow(skinDepth, 3) * Units.E);
    }

    /** The reference proton has beta gamma 0.75, and so gamma 1.25. */
    @Test
    void impactXMeasuresFromTheOrbitAndNotFromTheFloor() {
        ArraySource beam = read("impactx", "bent");

        assertClose(last(beam, Variable.X), 3e-3);
        assertClose(last(beam, Variable.Z), 3);
        assertClose(last(beam, Variable.T), 5.003 / Units.C);
        assertClose(last(beam, Variable.UX), 0.75 * 3e-3);
        assertClose(last(beam, Variable.GAMMA), 1.25 - 0.75 * 3e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bent", "lost"})
    void impactXsMomentaFollowTheStatedParticle(String species) {
        double restJoules = Species.ELECTRON.restEnergyMeV() * Units.MEV;
        ReadOptions facts =
                ReadOptions.defaults().withParticle(Species.ELECTRON).withReferenceEnergyJoules(0.25 * restJoules);

        ArraySource beam = read("impactx", species, facts);

        assertThat(beam.description().unknowns()).isEmpty();
        assertClose(last(beam, Variable.TOTAL_ENERGY), (1.25 - 0.75 * 3e-3) * restJoules);
    }

    @Test
    void bmadsReferenceComesFromALiveRow() {
        ArraySource beam = read("bmad", "anti-proton");

        ReferenceParticle reference = beam.description().reference();
        assertClose(reference.betaGamma().orElseThrow(), 200 / 938.27208943);
        assertThat(reference.timeSeconds()).hasValue(4e-9);
        assertThat(reference.zMetres()).hasValue(1.2);
        assertClose(last(beam, Variable.T), 4.003e-9);
        assertClose(last(beam, Variable.Z), 1.2);
        assertClose(lastRecord(beam, "spin/z"), 0.8);
        assertClose(coulombs(beam), 3e-12);
    }

    @ParameterizedTest
    @CsvSource({"anti-proton, antiproton", "'#12C', #12C+6", "H, H-"})
    void bmadNamesAnIonByTypeAndChargeState(String group, String name) {
        assertThat(read("bmad", group).description().species()).contains(Species.parse(name));
    }

    private static ParticleRecord real(String name) {
        return new ParticleRecord(name, ParticleRecord.Type.REAL);
    }
}
