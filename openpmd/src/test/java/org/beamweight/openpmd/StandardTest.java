package org.beamweight.openpmd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.openpmd.codes.Convention;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the standard and of its BeamPhysics extension, against values worked out by hand. */
class StandardTest {
    private static final String SPECIES = "/data/7/particles/beam/";
    private static final Attributes METRES = in(Dimension.LENGTH, 1);
    private static final Attributes EV_PER_C = in(Dimension.MOMENTUM, Units.EV_PER_C);

    private final MemoryStore store = new MemoryStore();
    private final List<String> notes = new ArrayList<>();

    @Test
    void aValueIsStoredTimesItsUnitPlusAnOffsetWithAUnitOfItsOwn() {
        base();
        store.put(SPECIES + "position/x", in(Dimension.LENGTH, 1e-3), 1, 2);
        store.put(SPECIES + "positionOffset/x", in(Dimension.LENGTH, 0.5), 4, 6);
        store.group(
                SPECIES + "position/y",
                in(Dimension.LENGTH, 2).with("value", 0.25).with("shape", 1));

        ArraySource beam = read(store);

        assertThat(values(beam, Variable.X)).containsExactly(new double[] {2.001, 3.002}, within(1e-12));
        assertThat(values(beam, Variable.Y)).containsExactly(0.5, 0.5);
        assertThat(beam.description().iteration()).hasValue(7);
        assertThat(beam.description().species().orElseThrow().name()).isEqualTo("electron");
    }

    @Test
    void aMacroWeightedMomentumIsDividedByTheOldWeightAndWrittenWithTheNew() {
        base();
        store.group(
                SPECIES + "momentum", Attributes.NONE.with("macroWeighted", 1).with("weightingPower", 1));
        store.put(SPECIES + "momentum/z", EV_PER_C, 2e6, 12e6);
        ArraySource beam = read(store);
        assertThat(values(beam, Variable.PZ)[1] / Units.EV_PER_C).isCloseTo(3e6, withinPercentage(1e-10));

        Arrays.fill(beam.weights(), 10);

        assertThat(written(beam, "openpmd").stored(SPECIES + "momentum/z"))
                .containsExactly(new double[] {10e6, 30e6}, within(1e-3));
    }

    @Test
    void weightsThatAreAllNegativeCountByTheirSizeAndKeepTheirSign() {
        base();
        store.put(SPECIES + "weighting", Attributes.NONE, -2, -4);

        ArraySource beam = read(store);

        assertThat(beam.weights()).containsExactly(2, 4);
        assertThat(written(beam, "openpmd").stored(SPECIES + "weighting")).containsExactly(-2, -4);
    }

    @Test
    void weightsPerMetreLeaveTheChargeUnknown() {
        base();
        store.put(SPECIES + "weighting", in(Dimension.of(-1), 1), 2, 4);

        ArraySource beam = read(store);

        assertThat(beam.description().weightUnit()).isEqualTo(WeightUnit.RELATIVE);
        assertThat(beam.description().unknowns()).extracting(Unknown::fact).containsExactly(Unknown.Fact.CHARGE);
    }

    @Test
    void aComponentOfAnotherLengthIsNamed() {
        base();
        store.put(SPECIES + "position/x", METRES, 1, 2, 3);

        assertThatThrownBy(() -> read(store)).hasMessageContainingAll("position/x", "has 3");
    }

    /** Cheetah's lost particle, one at a cathode, a beam that is injected whole, and a file of our own. */
    @ParameterizedTest
    @CsvSource({"1e8, 1, '', true", "500, 1, '', false", "1e8, 0, '', false", "1e8, 1, Beamweight, false"})
    void aStatusOfZeroIsLostIfTheRowIsFastAndOthersFly(double eV, int other, String software, boolean lost) {
        beamPhysics();
        store.amend("/", root -> root.with("software", software));
        store.put(SPECIES + "momentum/z", EV_PER_C, 1e8, eV);
        store.put(SPECIES + "particleStatus", Attributes.NONE, other, 0);

        ArraySource beam = read(store);

        assertThat(beam.status()[1]).isEqualTo(lost ? ParticleBlock.LOST : ParticleBlock.NOT_EMITTED);
        assertThat(notes).hasSize(lost ? 1 : 0);
        assertThat(written(beam, "beamphysics").stored(SPECIES + "particleStatus"))
                .containsExactly(other, 0);
    }

    @Test
    void aCoordinateThatHasLostItsMeaningIsWrittenBackAsItWas() {
        beamPhysics();
        ArraySource beam = read(store);
        List<Coordinate> coordinates = beam.description().coordinates().stream()
                .map(one -> one.quantity() == Quantity.Z ? new Coordinate(one.name(), Quantity.OTHER, 1, 0) : one)
                .toList();
        ParticleSource atAPlane = beam.describedAs(
                beam.description().toBuilder().coordinates(coordinates).build());

        assertThat(written(atAPlane, "beamphysics").stored(SPECIES + "position/z"))
                .containsExactly(0.1, 0.2);
    }

    @Test
    void aTotalOfOneCoulombIsTakenAsItIsAndDoubted() {
        beamPhysics();
        assertThat(read(store).description().assumptions()).isEmpty();
        store.amend(SPECIES, species -> species.with("totalCharge", 1));

        assertThat(read(store).description().assumptions())
                .singleElement()
                .asString()
                .contains("exactly 1 C");
    }

    private void base() {
        store.group("/", Attributes.NONE.with("openPMD", "1.1.0").with("basePath", "/data/%T/"));
        store.put(SPECIES + "position/z", METRES, 0.1, 0.2);
        store.put(SPECIES + "weighting", Attributes.NONE, 2, 4);
        store.group(SPECIES + "mass", in(Dimension.MASS, 1).with("value", Species.ELECTRON.massKg()));
        store.group(SPECIES + "charge", in(Dimension.CHARGE, 1).with("value", -Units.E));
    }

    private void beamPhysics() {
        store.group("/", Attributes.NONE.with("openPMD", "2.0.0").with("openPMDextension", "BeamPhysics"));
        store.group(SPECIES, Attributes.NONE.with("speciesType", "electron"));
        store.put(SPECIES + "position/z", METRES, 0.1, 0.2);
        store.put(SPECIES + "weight", in(Dimension.CHARGE, 1), 1e-12, 1e-12);
    }

    private ArraySource read(MemoryStore from) {
        return ArraySource.copyOf(OpenPmdFile.open(from, ReadOptions.defaults().withNotes(notes::add))
                .beams()
                .get(0));
    }

    private static MemoryStore written(ParticleSource beam, String dialect) {
        MemoryStore output = new MemoryStore();
        new OpenPmdWriter(Convention.named(dialect), WriteOptions.defaults()).write(output, List.of(beam));
        return output;
    }

    private static Attributes in(Dimension dimension, double unitSI) {
        return Attributes.NONE
                .with("unitDimension", Attribute.array(dimension.powers()))
                .with("unitSI", unitSI);
    }

    private static double[] values(ArraySource beam, Variable variable) {
        double[][] coordinates = new double[beam.description().coordinates().size()][];
        Arrays.setAll(coordinates, beam::coordinate);
        return new Kinematics(beam.description()).of(coordinates, 2).get(variable);
    }
}
