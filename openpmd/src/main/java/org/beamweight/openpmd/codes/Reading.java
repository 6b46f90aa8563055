package org.beamweight.openpmd.codes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Unknown;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Offset;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.StoredSpecies;

/** What has been found out so far about one stored species. */
final class Reading {
    final StoredSpecies stored;
    final ReadOptions options;
    final BeamDescription.Builder beam;
    final Map<String, Offset> offsets = new HashMap<>();
    final Set<String> described = new HashSet<>(Set.of(Records.STATUS));
    final List<String> extras = new ArrayList<>();
    final Set<String> assumptions = new LinkedHashSet<>();
    Optional<Species> species = Optional.empty();
    boolean restated;

    Reading(StoredSpecies stored, ReadOptions options) {
        this.stored = stored;
        this.options = options;
        beam = StoredSpecies.place(stored.path, stored.attributes().text("speciesType"))
                .count(stored.count)
                .independentShare(
                        IndependentShare.orWhole(stored.attributes().number(IndependentShare.NAME, Double.NaN)));
    }

    double attribute(String name) {
        return stored.attributes().number(name, Double.NaN);
    }

    /** The species that the group is named after, unless a stated mass or charge says otherwise. NaN is unstated. */
    Optional<Species> speciesByName(double massKg, double chargeCoulombs) {
        Optional<Species> named = Species.named(beam.build().name())
                .filter(one -> !differs(massKg, one.massKg()) && !differs(chargeCoulombs, one.chargeCoulombs()));
        named.ifPresent(found -> assumptions.add(
                "the particle is taken to be " + found.name() + " from the group's name; --particle overrides it"));
        return named;
    }

    private static boolean differs(double stated, double known) {
        return Math.abs(stated - known) > MacroCharge.ROUNDING * Math.abs(known);
    }

    /** A coordinate that is resampled as it is stored, because the file does not determine what it measures. */
    Coordinate undetermined(Column column, Unknown.Fact fact, String reason) {
        beam.unknown(fact, reason);
        return new Coordinate(column.path(), Quantity.OTHER, column.unitSI(), 0);
    }
}
