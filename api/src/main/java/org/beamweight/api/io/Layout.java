package org.beamweight.api.io;

import java.util.List;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.osgi.annotation.versioning.ConsumerType;

/** The form in which a format, or any other consumer, takes a beam. {@link BeamConverter} provides it. */
@ConsumerType
public interface Layout {
    /** Positions, time and momenta in SI units, in the order x, y, z, t, px, py, pz. */
    static Layout cartesian(Sampling sampling) {
        return new Layout() {
            @Override
            public String name() {
                return "Cartesian coordinates";
            }

            @Override
            public Sampling sampling() {
                return sampling;
            }

            @Override
            public List<Coordinate> coordinates(BeamDescription beam) {
                return List.of(
                        Coordinate.of(Quantity.X),
                        Coordinate.of(Quantity.Y),
                        Coordinate.of(Quantity.Z)
                                .withOffset(beam.reference().zMetres().orElse(0)),
                        Coordinate.of(Quantity.T)
                                .withOffset(beam.reference().timeSeconds().orElse(0)),
                        Coordinate.of(Quantity.PX),
                        Coordinate.of(Quantity.PY),
                        Coordinate.of(Quantity.PZ));
            }
        };
    }

    /** What a layout can demand or allow. */
    enum Trait {
        NEEDS_SPECIES,
        NEEDS_CHARGE,
        NEEDS_FREQUENCY,
        EQUAL_WEIGHTS,
        /** A beam that is still at the cathode is taken as it is, with no drift. */
        HOLDS_UNEMITTED,
        HOLDS_LOST,
        /** One file takes several species or iterations. */
        HOLDS_MANY_BEAMS,

        /**
         * The file is read from start to end, so it may be wrapped in gzip or xz.
         *
         * @since 1.1.0
         */
        STREAMED,

        /**
         * The file is a table of text, so it may be standard input or output.
         *
         * @since 1.1.0
         */
        TABLE,

        /**
         * The format has no writer.
         *
         * @since 1.2.0
         */
        READ_ONLY,

        /**
         * The file is in the beam's {@link BeamDescription#plasmaUnits()}.
         *
         * @since 1.2.0
         */
        NEEDS_PLASMA_DENSITY,

        /**
         * The weights are relative to a cell of the next run, so a beam that is not native needs that cell's size.
         *
         * @since 1.2.0
         */
        NEEDS_CELL_SIZE,

        /**
         * The beam need not travel along z: the code has no beam axis, or the writer turns the beam onto it.
         *
         * @since 1.2.0
         */
        ANY_DIRECTION
    }

    /** For a format, the name that {@code --to} takes. */
    String name();

    Sampling sampling();

    default Set<Trait> traits() {
        return Set.of();
    }

    /** The coordinates for this beam. It has what {@link #traits()} demand, and its reference has a time and a z. */
    List<Coordinate> coordinates(BeamDescription beam);
}
