package org.beamweight.handoff.csv;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;

/**
 * Names that stand for a coordinate only in a table that has no other column for it. Beside t, a column dt merely
 * restates it. Alone it is the bunch's length, which must not be copied as a record.
 */
enum StandIn {
    TIME("t", "dt|\u03b4t|deltat", Quantity.T, Quantity.Z),
    PHASE("phase", "dphi|\u03b4?[\u03c6\u03d5]|deltaphi", Quantity.T, Quantity.Z),
    DELTA("delta", "\u03b4|\u03b4p/p", Quantity.PZ),

    // Codes differ in the sign, the origin or the unit of the rest. They can be conserved, but not converted.
    LENGTH("", "s|ds|dz|ct|cdt|tau|xi|zeta|[\u03be\u03b6\u03c4]", Quantity.T, Quantity.Z),
    ENERGY("", "(?:d|\u03b4|delta)(?:e|w|p|gamma)(?:/\\w+)?|e|energy|p|pt|vz|betaz", Quantity.PZ),
    X_VELOCITY("", "vx|betax", Quantity.PX),
    Y_VELOCITY("", "vy|betay", Quantity.PY);

    private final String means;
    private final String keys;
    private final List<Quantity> replaces;

    StandIn(String means, String keys, Quantity... replaces) {
        this.means = means;
        this.keys = keys;
        this.replaces = List.of(replaces);
    }

    /** The coordinate that a heading stands in for, in a table that has columns for these degrees of freedom. */
    static Optional<Coordinate> of(Heading heading, Collection<Quantity> given) {
        Stream<Heading> withEnding = heading.splits()
                .filter(split -> heading.unit().isEmpty()
                        && !split.isPlainNumber()
                        && Spelling.exact(split.unit()).isPresent());
        return Stream.concat(Stream.of(heading), withEnding)
                .flatMap(reading -> Stream.of(values())
                        .filter(one -> reading.key().matches(one.keys)
                                && one.replaces.stream().noneMatch(given::contains))
                        .map(one -> one.coordinate(reading)))
                .findFirst();
    }

    private Coordinate coordinate(Heading heading) {
        return new Heading(heading.text(), means, heading.unit())
                .coordinate()
                .orElse(new Coordinate(heading.text(), Quantity.OTHER, 1, 0));
    }
}
