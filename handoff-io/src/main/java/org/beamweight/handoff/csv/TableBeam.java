package org.beamweight.handoff.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.Variable;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;

/** Decides what beam a table holds, from its columns and from what its rows have shown. */
final class TableBeam {
    /** No macro-particle stands for less than this many real ones, so smaller weights are in some other unit. */
    private static final double FEWEST_PARTICLES = 1e-6;

    /** How far below its limit a value may lie through rounding, as an energy that is printed to four digits does. */
    private static final double ROUNDING = 1e-3;

    private final Columns columns;
    private final Optional<TraceWinExport> traceWin;
    private final ReadOptions options;
    private final Seen seen;
    private final List<String> assumptions = new ArrayList<>();

    /**
     * What the rows have shown, in the units of their columns.
     *
     * @param least by coordinate, the least value of a live particle
     * @param mass NaN if no column gives it, as is the charge state
     */
    record Seen(
            long count,
            double[] least,
            boolean anyWeight,
            double weightSign,
            double largestWeight,
            double mass,
            double chargeState) {}

    TableBeam(Columns columns, Optional<TraceWinExport> traceWin, ReadOptions options, Seen seen) {
        this.columns = columns;
        this.traceWin = traceWin;
        this.options = options;
        this.seen = seen;
    }

    BeamDescription.Builder describe(TableRecords records) {
        Optional<Species> species = species();
        BeamDescription.Builder beam =
                BeamDescription.named(species.map(Species::name).orElse("beam")).records(records.records);
        species.ifPresent(beam::species);
        List<Coordinate> named = List.copyOf(columns.coordinates.values());
        List<Coordinate> checked = new ArrayList<>();
        for (int k = 0; k < named.size(); k++) {
            checked.add(checked(named.get(k), seen.least[k], options.particle().or(() -> species), beam));
        }
        Optional<CsvWriter.Weight> weight = Optional.empty();
        if (columns.weight >= 0 && seen.anyWeight) {
            Heading heading = columns.headings.get(columns.weight);
            weight = Optional.of(
                    new CsvWriter.Weight(heading.text(), weightUnit(heading), seen.weightSign < 0 ? -1 : 1));
            beam.weightUnit(weight.get().unit());
        } else if (traceWin.isPresent()) {
            describeTraceWin(traceWin.get(), beam);
        } else if (columns.weight >= 0) {
            beam.unknown(Unknown.Fact.CHARGE, "every weight is zero, so that all particles count alike");
        } else {
            options.notes()
                    .accept("no column was found for the weight, so all particles count alike; if there is one, call it"
                            + " weight [pC] or weight [particles], in the header or with --columns");
        }
        boolean convertible =
                columns.hasMomentum() && checked.stream().noneMatch(one -> one.quantity() == Quantity.OTHER);
        return beam.coordinates(checked)
                .assumptions(assumptions)
                .origin(new CsvWriter.Headings(weight, records.headings, !convertible));
    }

    private void describeTraceWin(TraceWinExport export, BeamDescription.Builder beam) {
        if (export.count() > seen.count) {
            options.notes()
                    .accept("TraceWin's export claims " + Numbers.rounded(export.count()) + " particles and has "
                            + seen.count + "; it may be truncated");
        }
        export.describe(beam, seen.count);
    }

    /** The coordinate, or what it has to be if its least value is one that no particle can have. */
    private Coordinate checked(
            Coordinate named, double value, Optional<Species> species, BeamDescription.Builder beam) {
        String column = "the column " + Numbers.quoted(named.name());
        if (named.quantity() == Quantity.OTHER) {
            String reason = column + " means different things in different codes; --columns names it as z, t, Ekin,"
                    + " delta or the like, with its unit";
            options.notes()
                    .accept(column + " is not understood, so it is conserved as it stands and cannot be converted");
            beam.unknown(Unknown.Fact.UNIT, reason);
            return named;
        }
        double valueSI = value * named.unitSI();
        double lowest = Variable.of(named.quantity()).orElseThrow().lowest();
        if (valueSI < lowest - ROUNDING * Math.abs(lowest)) {
            beam.unknown(
                    Unknown.Fact.UNIT, column + " goes down to " + Numbers.rounded(value) + ", as no particle's can");
            return new Coordinate(named.name(), Quantity.OTHER, 1, 0);
        }
        if (named.quantity() != Quantity.TOTAL_ENERGY
                || !Heading.of(named.name()).key().matches("e|energy")) {
            return named;
        }
        Consumer<String> notes = options.notes();
        if (valueSI < (1 - ROUNDING) * species.map(Species::restEnergyMeV).orElse(0.0) * Units.MEV) {
            notes.accept(column + " is below the rest energy, so it is taken as the kinetic energy");
            return new Coordinate(named.name(), Quantity.KINETIC_ENERGY, named.unitSI(), 0);
        }
        notes.accept(column + " is taken as the total energy; call it Etot to confirm that, or Ekin if it is kinetic");
        return named;
    }

    private Optional<Species> species() {
        if (!Double.isFinite(seen.mass + seen.chargeState)) {
            return traceWin.flatMap(TraceWinExport::species);
        }
        return Optional.of(Species.identify(
                seen.mass * columns.headings.get(columns.mass).massKg().orElseThrow(), seen.chargeState * Units.E));
    }

    private WeightUnit weightUnit(Heading heading) {
        Optional<WeightUnit> stated = heading.weightUnit();
        if (stated.isPresent() || heading.weightRank() > 0 || seen.largestWeight < FEWEST_PARTICLES) {
            return stated.orElse(WeightUnit.RELATIVE);
        }
        assumptions.add(
                "the column " + heading.label() + " has no unit and is taken as real particles; --charge overrides it");
        return WeightUnit.PARTICLES;
    }
}
