package org.beamweight.handoff.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Spool;

/** What each column of a table is for. Columns count from 0, and -1 means that there is none. */
final class Columns {
    static final String STATUS = "status";
    static final String CHARGE_STATE = "chargestate";

    /** Names that people also give to other things. Without a unit that suits, they are some other thing. */
    private static final Set<Variable> COMMON_NAMES =
            EnumSet.of(Variable.P, Variable.TOTAL_ENERGY, Variable.GAMMA, Variable.DELTA);

    final List<Heading> headings;

    /** By column, in the table's order. */
    final Map<Integer, Coordinate> coordinates = new TreeMap<>();

    final int weight;
    final int status;
    final int mass;
    final int chargeState;

    /** The columns that are none of the above. */
    final List<Integer> others = new ArrayList<>();

    /** A table that we wrote has its records from here on, whatever their names. */
    private final int firstRecord;

    /** @throws BeamweightException if a column cannot be taken as what it is named */
    Columns(List<Heading> headings) {
        this.headings = headings;
        if (headings.size() > Spool.MAX_COLUMNS) {
            throw new BeamweightException("it passes the limit of " + Spool.MAX_COLUMNS + " columns");
        }
        status = where(heading -> heading.key().equals(STATUS)).findFirst().orElse(-1);
        firstRecord = status > 0 && headings.get(status - 1).weightRank() >= 0 ? status + 1 : headings.size();
        weight = findWeight();
        int lastMass = where(heading -> heading.massKg().isPresent()).max().orElse(-1);
        int lastState =
                where(heading -> heading.key().equals(CHARGE_STATE)).max().orElse(-1);
        mass = lastState < 0 ? -1 : lastMass;
        chargeState = lastMass < 0 ? -1 : lastState;
        for (int c = 0; c < headings.size(); c++) {
            Optional<Coordinate> coordinate = asCoordinate(c);
            if (coordinate.isPresent()) {
                coordinates.put(c, coordinate.get());
            } else if (c != weight && c != status && c != mass && c != chargeState) {
                others.add(c);
            }
        }
        if (coordinates.isEmpty()) {
            throw new BeamweightException("no column is a coordinate with its unit, such as x [mm]");
        }
        for (Integer c : List.copyOf(others)) {
            StandIn.of(headings.get(c), degreesOfFreedom())
                    .filter(coordinate -> c < firstRecord)
                    .ifPresent(coordinate -> coordinates.put(c, coordinate));
        }
        others.removeAll(coordinates.keySet());
    }

    /** Whether any column is the longitudinal momentum or the energy. */
    boolean hasMomentum() {
        return degreesOfFreedom().contains(Quantity.PZ);
    }

    /** Whether the columns are those in which we write a converted beam, whose status has openPMD's meaning. */
    boolean areAsWritten() {
        return status == CsvFormat.WRITTEN.size() + 1
                && headings.stream()
                        .map(Heading::text)
                        .toList()
                        .subList(0, status - 1)
                        .equals(CsvFormat.WRITTEN);
    }

    private List<Quantity> degreesOfFreedom() {
        return coordinates.values().stream()
                .map(coordinate -> degreeOfFreedom(coordinate.quantity()))
                .toList();
    }

    private int findWeight() {
        List<Integer> candidates = where(heading -> heading.weightRank() >= 0)
                .filter(c -> c < firstRecord)
                .boxed()
                .sorted(Comparator.comparingInt(c -> headings.get(c).weightRank()))
                .toList();
        if (candidates.isEmpty()) {
            return -1;
        }
        Heading best = headings.get(candidates.get(0));
        if (candidates.size() > 1 && headings.get(candidates.get(1)).weightRank() == best.weightRank()) {
            throw twice(candidates.get(0), candidates.get(1), "the weight");
        }
        if (!best.isPlainNumber() && best.weightUnit().isEmpty()) {
            throw unusable(best, "C, pC, particles or relative");
        }
        return candidates.get(0);
    }

    private Optional<Coordinate> asCoordinate(int c) {
        Heading heading = headings.get(c);
        Optional<Variable> variable = heading.variable();
        Optional<Coordinate> coordinate = heading.coordinate();
        if (variable.isEmpty()) {
            return Optional.empty();
        }
        Quantity quantity = variable.get().quantity().orElseThrow();
        IntStream alike = where(other -> other.coordinate()
                .filter(one -> degreeOfFreedom(one.quantity()) == degreeOfFreedom(quantity))
                .isPresent());
        if (coordinate.isEmpty()) {
            if (c < firstRecord
                    && !COMMON_NAMES.contains(variable.get())
                    && alike.findAny().isEmpty()) {
                throw unusable(heading, examples(variable.get()));
            }
            return coordinate;
        }
        if (c >= firstRecord && alike.anyMatch(other -> other < c)) {
            return Optional.empty();
        }
        coordinates.forEach((other, taken) -> {
            if (taken.quantity() == quantity) {
                throw twice(other, c, variable.get().symbol());
            }
        });
        return coordinate;
    }

    /** One quantity for all that measure the same thing. */
    private static Quantity degreeOfFreedom(Quantity quantity) {
        return switch (quantity) {
            case X, Y, Z, OTHER -> quantity;
            case T, PHASE -> Quantity.T;
            case PX, UX, XP -> Quantity.PX;
            case PY, UY, YP -> Quantity.PY;
            default -> Quantity.PZ;
        };
    }

    private static String examples(Variable variable) {
        return switch (variable) {
            case PHASE -> "rad or deg";
            case XP, YP -> "rad or mrad";
            default ->
                Map.of(
                                Dimension.LENGTH, "m or mm",
                                Dimension.TIME, "s or fs",
                                Dimension.MOMENTUM, "MeV/c or kg m/s",
                                Dimension.ENERGY, "MeV")
                        .getOrDefault(variable.dimension(), "none");
        };
    }

    private static BeamweightException unusable(Heading heading, String examples) {
        return new BeamweightException("the column " + Numbers.quoted(heading.text())
                        + (heading.unit().isEmpty() ? " needs a unit in brackets" : " has an unknown unit")
                        + ", such as "
                        + examples + "; write it in the header, or name all columns with --columns")
                .about(JobOption.COLUMNS);
    }

    private static BeamweightException twice(int first, int second, String what) {
        return new BeamweightException("columns " + (first + 1) + " and " + (second + 1) + " both give " + what
                        + "; rename one in the header, or with --columns")
                .about(JobOption.COLUMNS);
    }

    private IntStream where(Predicate<Heading> test) {
        return IntStream.range(0, headings.size()).filter(c -> test.test(headings.get(c)));
    }
}
