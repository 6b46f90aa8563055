package org.beamweight.handoff.epoch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Unit;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.kit.BinaryFile;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Unstated;
import org.jspecify.annotations.Nullable;

/** The blocks of one species, subset or probe, and what they mean. Values are SI, and those of one real particle. */
final class EpochSpecies implements BinaryFile.Rows {
    private static final List<Quantity> POSITIONS = List.of(Quantity.X, Quantity.Y, Quantity.Z);
    private static final List<Quantity> MOMENTA = List.of(Quantity.PX, Quantity.PY, Quantity.PZ);

    /** These follow from the momentum, and would be stale once it has moved. */
    private static final Set<String> DERIVED =
            Set.of("vx", "vy", "vz", "ek", "gamma", "relativistic mass", "qed energy");

    private final String name;
    private final boolean probe;

    /** By their names in lower case. Each is taken out when it gets its meaning. */
    private final Map<String, SdfColumn> variables = new LinkedHashMap<>();

    private final Map<Quantity, SdfColumn> coordinates = new LinkedHashMap<>();
    private final Map<ParticleRecord, SdfColumn> records = new LinkedHashMap<>();
    private @Nullable SdfColumn weight;
    private long count = SdfColumn.CONSTANT;

    EpochSpecies(String name, boolean probe) {
        this.name = name;
        this.probe = probe;
    }

    void add(String variable, Sdf.Block block) {
        SdfColumn first = block.columns().get(0);
        Sdf.require(
                count == first.rows() || count == SdfColumn.CONSTANT || first.rows() == SdfColumn.CONSTANT,
                Numbers.quoted(block.name()) + " has " + first.rows() + " values for " + count + " particles");
        count = Math.max(count, first.rows());
        boolean twice = false;
        for (int axis = 0; axis < block.columns().size(); axis++) {
            SdfColumn column = block.columns().get(axis);
            twice |= (block.isMesh()
                            ? coordinates.put(POSITIONS.get(axis), column)
                            : variables.put(variable.toLowerCase(Locale.ROOT), column))
                    != null;
        }
        Sdf.require(!twice, "two blocks are named " + Numbers.quoted(block.name()));
    }

    /** Constants alone are written for a species whose particles were not dumped. */
    boolean hasParticles() {
        return count != SdfColumn.CONSTANT;
    }

    /** Gives the variables their meanings, and so is called once. */
    BeamDescription.Builder describe(Sdf dump) {
        BeamDescription.Builder beam = BeamDescription.named(name)
                .count(count)
                .iteration(dump.step())
                .reference(ReferenceParticle.of(Double.NaN, dump.seconds(), Double.NaN));
        Unstated unstated = new Unstated(beam);
        int axes = coordinates.isEmpty() ? axesIn(dump.code()) : coordinates.size();
        List<String> missing = new ArrayList<>(coordinates.isEmpty() ? List.of("the positions") : List.of());
        for (Quantity momentum : MOMENTA) {
            String component = Coordinate.of(momentum).name();
            take(component).ifPresentOrElse(column -> coordinates.put(momentum, column), () -> missing.add(component));
        }
        unstated.components(missing);
        take("time").ifPresent(column -> coordinates.put(Quantity.T, column));
        weight = take("weight").orElse(null);
        if (weight == null) {
            unstated.weights();
        } else if (axes < 3) {
            unstated.missingAxes(axes);
        } else {
            beam.weightUnit(WeightUnit.PARTICLES);
        }
        identify(beam, unstated);
        if ((probe || name.contains("ejected_")) && !coordinates.containsKey(Quantity.T)) {
            unstated.assume("the file does not say when each particle arrived, so all get the time of the dump and the"
                    + " bunch's length is lost");
        }
        if (name.startsWith("subset_")) {
            unstated.assume(
                    "a subset's random_fraction lowers its charge, and is not in the file; --charge overrides it");
        }
        variables.forEach((variable, column) -> {
            if (column.rows() != SdfColumn.CONSTANT && !DERIVED.contains(variable)) {
                records.put(record(variable, column), column);
            }
        });
        return beam.coordinates(coordinates.keySet().toArray(Quantity[]::new))
                .records(List.copyOf(records.keySet()))
                .origin(new PlainOrigin(EpochFormat.NAME, false));
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        if (weight == null) {
            Arrays.fill(block.weights(), 0, rows, 1);
        } else {
            weight.read(firstRow, rows, block.weights());
        }
        int c = 0;
        for (SdfColumn column : block.content().hasCoordinates() ? coordinates.values() : List.<SdfColumn>of()) {
            column.read(firstRow, rows, block.coordinates()[c++]);
        }
        int r = 0;
        for (SdfColumn column : block.content().hasRecords() ? records.values() : List.<SdfColumn>of()) {
            column.readRecord(firstRow, rows, block.records()[r++]);
        }
    }

    /** The mass and the charge are constants, or in some builds variables. Either is dumped only on request. */
    private void identify(BeamDescription.Builder beam, Unstated unstated) {
        Optional<SdfColumn> mass = take("mass");
        Optional<SdfColumn> charge = take("charge").or(() -> take("q"));
        double kg = mass.map(SdfColumn::common).orElse(Double.NaN);
        double coulombs = charge.map(SdfColumn::common).orElse(Double.NaN);
        if (!Double.isNaN(kg + coulombs)) {
            beam.species(Species.identify(kg, coulombs));
        } else if (mass.isPresent() && Double.isNaN(kg) || charge.isPresent() && Double.isNaN(coulombs)) {
            beam.unknown(Unknown.Fact.PARTICLE, "the particles differ in mass or charge");
            unstated.assume("the file's particles differ in mass or charge");
            mass.ifPresent(column -> keep("mass", Dimension.MASS, column));
            charge.ifPresent(column -> keep("charge", Dimension.CHARGE, column));
        } else {
            String kind = name.replaceFirst("^(subset_[^/]*/)?(ejected_)?", "");
            boolean fits = Species.named(kind)
                    .filter(named -> named.matches(new Species(
                            kind,
                            mass.isPresent() ? kg : named.massKg(),
                            charge.isPresent() ? coulombs : named.chargeCoulombs())))
                    .isPresent();
            unstated.particle(fits && !probe ? kind : "", 0);
        }
    }

    private void keep(String record, Dimension dimension, SdfColumn column) {
        if (!column.isInteger()) {
            records.put(new ParticleRecord(record, ParticleRecord.Type.REAL).withUnit(new Unit(dimension, 1)), column);
        }
    }

    private Optional<SdfColumn> take(String variable) {
        return Optional.ofNullable(variables.remove(variable));
    }

    private static ParticleRecord record(String variable, SdfColumn column) {
        return new ParticleRecord(
                variable.replace(' ', '_'), column.isInteger() ? ParticleRecord.Type.SIGNED : ParticleRecord.Type.REAL);
    }

    private static int axesIn(String code) {
        return code.endsWith("3d") ? 3 : code.endsWith("2d") ? 2 : 1;
    }
}
