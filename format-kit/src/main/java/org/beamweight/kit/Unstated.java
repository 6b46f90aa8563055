package org.beamweight.kit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.PlasmaUnits;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Unknown;

/** Describes a beam from a plasma code, with what its file leaves open and what is assumed in its place. */
public final class Unstated {
    private final BeamDescription.Builder beam;

    public Unstated(BeamDescription.Builder beam) {
        this.beam = beam;
    }

    public void assume(String assumption) {
        beam.assumptions(Stream.concat(beam.build().assumptions().stream(), Stream.of(assumption))
                .toList());
    }

    /**
     * For a file without a mass: takes the particle that the species is named after, or else leaves it unknown.
     *
     * @param chargeSign the sign that the file gives the charge, or 0; a name that contradicts it does not count
     */
    public void particle(String name, double chargeSign) {
        Species.named(name)
                .filter(named -> chargeSign == 0 || named.chargeCoulombs() * chargeSign > 0)
                .ifPresentOrElse(
                        named -> {
                            beam.species(named);
                            assume("the particle is taken to be " + named.name()
                                    + " from the species' name; --particle overrides it");
                        },
                        () -> beam.unknown(Unknown.Fact.PARTICLE, "the file does not state its mass"));
    }

    /** For weights from a Cartesian grid of one or two axes. */
    public void missingAxes(int axes) {
        beam.unknown(
                Unknown.Fact.CHARGE,
                axes == 1
                        ? "the weights are per square metre, as in a 1D simulation"
                        : "the weights are per metre, as in a 2D simulation");
    }

    /** For a file whose weights were not dumped. */
    public void weights() {
        beam.unknown(Unknown.Fact.CHARGE, "the weights were not dumped");
        assume("the weights were not dumped, so all rows count alike; every figure is wrong if they differed");
    }

    /** For components of the position or the momentum that were not dumped. */
    public void components(List<String> names) {
        if (!names.isEmpty()) {
            assume("not dumped, and so taken as 0 where needed: " + String.join(", ", names));
        }
    }

    /** A position in skin depths. Without a density it is resampled as it is stored. */
    public Coordinate position(String name, Quantity axis, Optional<PlasmaUnits> units) {
        if (units.isEmpty()) {
            beam.unknown(Unknown.Fact.PLASMA_DENSITY, "the file is in normalised plasma units");
            return new Coordinate(name, Quantity.OTHER, 1, 0);
        }
        beam.plasmaUnits(units.get());
        return new Coordinate(name, axis, units.get().skinDepthMetres(), 0);
    }
}
