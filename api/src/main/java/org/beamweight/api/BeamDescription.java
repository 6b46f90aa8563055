package org.beamweight.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything about a beam but its particles. Immutable. */
public final class BeamDescription {
    private final Builder values;

    private BeamDescription(Builder values) {
        this.values = values;
    }

    /** Starts a description with no rows, no coordinates and relative weights. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    public Builder toBuilder() {
        return values.copy();
    }

    /** The name of the species in its file. */
    public String name() {
        return values.name;
    }

    /** Where the beam is in its file: an HDF5 group, or a page. It defaults to the name. */
    public String path() {
        return values.path.orElse(values.name);
    }

    public OptionalLong iteration() {
        return values.iteration;
    }

    /** The number of rows, lost particles and zero weights included. */
    public long count() {
        return values.count;
    }

    public List<Coordinate> coordinates() {
        return values.coordinates;
    }

    public List<ParticleRecord> records() {
        return values.records;
    }

    public WeightUnit weightUnit() {
        return values.weightUnit;
    }

    public Optional<Species> species() {
        return values.species;
    }

    /** The bunch frequency, which phases refer to. */
    public OptionalDouble frequencyHz() {
        return values.frequencyHz;
    }

    /**
     * The normalised units that a plasma code's file is written in: those that the user states, or else the source's.
     *
     * @since 1.2.0
     */
    public Optional<PlasmaUnits> plasmaUnits() {
        return values.plasmaUnits;
    }

    public ReferenceParticle reference() {
        return values.reference;
    }

    public Optional<Origin> origin() {
        return values.origin;
    }

    /** What the reader had to assume about the physics. Show these to the user when the beam changes format. */
    public List<String> assumptions() {
        return values.assumptions;
    }

    /**
     * The assumptions that still stand once the user has given an option. A reader marks one that the option replaces by
     * naming the option's flag in it, as in "it is taken to be an electron; --particle overrides it".
     *
     * @since 1.2.0
     */
    public List<String> assumptionsBeside(Option<?> given) {
        return values.assumptions.stream()
                .filter(assumption -> !List.of(assumption.split("[^\\w-]+")).contains(given.flag()))
                .toList();
    }

    /**
     * What the file leaves open, and why. Show these to the user.
     *
     * @since 1.1.0
     */
    public List<Unknown> unknowns() {
        return values.unknowns;
    }

    /**
     * The number of independent particles that the beam is worth, over its equivalent count. It is 1 unless the beam
     * has been split, and a cut leaves it as it is.
     *
     * @since 1.2.0
     */
    public double independentShare() {
        return values.independentShare;
    }

    /** The index of the first coordinate that measures this quantity, or -1. */
    public int indexOf(Quantity quantity) {
        for (int i = 0; i < values.coordinates.size(); i++) {
            if (values.coordinates.get(i).quantity() == quantity) {
                return i;
            }
        }
        return -1;
    }

    /** The index of the record with this name, or -1. */
    public int indexOfRecord(String name) {
        for (int i = 0; i < values.records.size(); i++) {
            if (values.records.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /** The magnitude of the charge that a weight of 1 carries, in C, where that is known. */
    public OptionalDouble coulombsPerWeight() {
        WeightUnit unit = values.weightUnit;
        if (unit.kind() == WeightUnit.Kind.COULOMBS) {
            return OptionalDouble.of(unit.scale());
        }
        if (unit.kind() == WeightUnit.Kind.PARTICLES && values.species.isPresent()) {
            return OptionalDouble.of(
                    unit.scale() * Math.abs(values.species.get().chargeCoulombs()));
        }
        return OptionalDouble.empty();
    }

    /** Sets the values that {@link BeamDescription} explains. */
    public static final class Builder {
        private String name;
        private Optional<String> path = Optional.empty();
        private OptionalLong iteration = OptionalLong.empty();
        private long count;
        private List<Coordinate> coordinates = List.of();
        private List<ParticleRecord> records = List.of();
        private WeightUnit weightUnit = WeightUnit.RELATIVE;
        private Optional<Species> species = Optional.empty();
        private OptionalDouble frequencyHz = OptionalDouble.empty();
        private Optional<PlasmaUnits> plasmaUnits = Optional.empty();
        private ReferenceParticle reference = ReferenceParticle.UNKNOWN;
        private Optional<Origin> origin = Optional.empty();
        private List<String> assumptions = List.of();
        private List<Unknown> unknowns = List.of();
        private double independentShare = 1;

        private Builder(String name) {
            this.name = name;
        }

        public Builder name(String value) {
            name = value;
            return this;
        }

        public Builder path(String value) {
            path = Optional.of(value);
            return this;
        }

        public Builder iteration(long value) {
            iteration = OptionalLong.of(value);
            return this;
        }

        public Builder count(long value) {
            count = value;
            return this;
        }

        public Builder coordinates(List<Coordinate> value) {
            coordinates = List.copyOf(value);
            return this;
        }

        /** Coordinates in SI units. */
        public Builder coordinates(Quantity... value) {
            return coordinates(Stream.of(value).map(Coordinate::of).toList());
        }

        public Builder records(List<ParticleRecord> value) {
            records = List.copyOf(value);
            return this;
        }

        public Builder weightUnit(WeightUnit value) {
            weightUnit = value;
            return this;
        }

        public Builder species(Species value) {
            species = Optional.of(value);
            return this;
        }

        public Builder frequencyHz(double value) {
            frequencyHz = OptionalDouble.of(value);
            return this;
        }

        /** @since 1.2.0 */
        public Builder plasmaUnits(PlasmaUnits value) {
            plasmaUnits = Optional.of(value);
            return this;
        }

        public Builder reference(ReferenceParticle value) {
            reference = value;
            return this;
        }

        /** Pass null once the coordinates are no longer those of the file. */
        public Builder origin(@Nullable Origin value) {
            origin = Optional.ofNullable(value);
            return this;
        }

        public Builder assumptions(List<String> value) {
            assumptions = List.copyOf(value);
            return this;
        }

        /**
         * Adds something that the file leaves open.
         *
         * @since 1.1.0
         */
        public Builder unknown(Unknown.Fact fact, String reason) {
            unknowns = Stream.concat(unknowns.stream(), Stream.of(new Unknown(fact, reason)))
                    .distinct()
                    .toList();
            return this;
        }

        /**
         * Takes a fact off the unknowns.
         *
         * @since 1.1.0
         */
        public Builder known(Unknown.Fact fact) {
            unknowns =
                    unknowns.stream().filter(unknown -> unknown.fact() != fact).toList();
            return this;
        }

        /**
         * Takes a share above 0, and up to 1.
         *
         * @throws IllegalArgumentException if it is not
         * @since 1.2.0
         */
        public Builder independentShare(double value) {
            if (!(value > 0 && value <= 1)) {
                throw new IllegalArgumentException("the independent share must be above 0 and at most 1, not " + value);
            }
            independentShare = value;
            return this;
        }

        public BeamDescription build() {
            return new BeamDescription(copy());
        }

        private Builder copy() {
            Builder copy = new Builder(name);
            copy.path = path;
            copy.iteration = iteration;
            copy.count = count;
            copy.coordinates = coordinates;
            copy.records = records;
            copy.weightUnit = weightUnit;
            copy.species = species;
            copy.frequencyHz = frequencyHz;
            copy.plasmaUnits = plasmaUnits;
            copy.reference = reference;
            copy.origin = origin;
            copy.assumptions = assumptions;
            copy.unknowns = unknowns;
            copy.independentShare = independentShare;
            return copy;
        }
    }
}
