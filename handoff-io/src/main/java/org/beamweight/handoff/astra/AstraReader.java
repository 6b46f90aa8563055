package org.beamweight.handoff.astra;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/** Parses the rows of one species index of an ASTRA file into a beam. */
final class AstraReader {
    private static final int MAX_SPECIES = 16;

    private final double[] reference;
    private final int index;
    private final Spool.Lane lane;
    private final double[] coordinates = new double[Row.CHARGE];
    private final long[] record = new long[1];
    private final Spread charged = new Spread();
    private final Spread uncharged = new Spread();
    private double chargeSign;
    private boolean hasCharge;
    private long probes;

    /** Where and when some live particles are. */
    private static final class Spread {
        final DoubleSummaryStatistics z = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics clock = new DoubleSummaryStatistics();
        boolean atCathode;

        /** ASTRA tracks in time, and the clock of a particle in flight keeps the time at which it started. */
        boolean hasStaleClock() {
            return !atCathode && z.getMax() > z.getMin() && clock.getMax() > clock.getMin();
        }
    }

    private AstraReader(double[] reference, int index, Spool.Lane lane) {
        this.reference = reference;
        this.index = index;
        this.lane = lane;
    }

    static void parse(TextLines lines, ReadOptions options, Spool spool) throws IOException {
        TextRows rows = lines.rows(Separator.BLANKS);
        double[] reference = reference(rows);
        double[] row = reference.clone();
        row[Row.Z] = 0;
        row[Row.PZ] = 0;
        row[Row.CLOCK] = 0;
        SecondReference second = new SecondReference(reference);
        Map<Integer, AstraReader> species = new LinkedHashMap<>();
        for (boolean more = reference[Row.CHARGE] != 0 || next(rows, row); more; more = next(rows, row)) {
            AstraReader reader = species.get((int) row[Row.INDEX]);
            if (reader == null) {
                if (species.size() == MAX_SPECIES) {
                    throw rows.error("it passes the limit of " + MAX_SPECIES + " species");
                }
                reader = new AstraReader(reference, (int) row[Row.INDEX], spool.lane());
                species.put(reader.index, reader);
            }
            reader.add(row);
            second.add(row, rows.lineNumber());
        }
        second.warning().ifPresent(options.notes());
        if (species.isEmpty()) {
            throw new BeamweightException("it has no particles but its reference");
        }
        if (Row.isLost(reference[Row.FLAG])) {
            options.notes().accept("the reference particle is lost, so the bunch's centroid takes its place");
        }
        // Beside a species with charge, one without is a set of test particles.
        boolean anyCharge = species.values().stream().anyMatch(reader -> reader.hasCharge);
        species.values().forEach(reader -> reader.lane.endBeam(reader.describe(anyCharge), !anyCharge));
    }

    private void add(double[] row) {
        byte status = Row.status(row[Row.FLAG]);
        boolean isProbe = Row.isProbe(row[Row.FLAG]);
        System.arraycopy(row, 0, coordinates, 0, coordinates.length);
        record[0] = Row.record((int) row[Row.FLAG], isProbe ? ++probes : 0);
        lane.add(Math.abs(row[Row.CHARGE]), status, coordinates, record);
        hasCharge |= row[Row.CHARGE] != 0;
        if (status != ParticleBlock.LOST) {
            Spread spread = row[Row.CHARGE] != 0 ? charged : uncharged;
            chargeSign = row[Row.CHARGE] != 0 ? Math.signum(row[Row.CHARGE]) : chargeSign;
            spread.z.accept(row[Row.Z]);
            spread.clock.accept(row[Row.CLOCK]);
            spread.atCathode |= status == ParticleBlock.NOT_EMITTED;
        }
    }

    private BeamDescription.Builder describe(boolean anyCharge) {
        boolean staleClock = (anyCharge ? charged : uncharged).hasStaleClock();
        Optional<Species> species = AstraFormat.species(index);
        double pz = reference[Row.PZ] * Units.EV_PER_C;
        double seconds = reference[Row.CLOCK] * AstraFormat.NANO;
        BeamDescription.Builder beam = BeamDescription.named(
                        index < AstraFormat.SPECIES.size() && species.isPresent()
                                ? species.get().name()
                                : "species" + index)
                .coordinates(AstraFormat.coordinates(
                        reference[Row.Z], pz, seconds, staleClock ? Quantity.OTHER : Quantity.T))
                .records(List.of(new ParticleRecord(AstraFormat.STATUS, ParticleRecord.Type.OPAQUE)))
                .origin(new AstraFormat.ReferenceRow(reference, index, chargeSign, probes));
        // The momentum of one species is no reference for another, and a lost particle stays where it was lost.
        double massKg =
                index == reference[Row.INDEX] ? species.map(Species::massKg).orElse(Double.NaN) : Double.NaN;
        beam.reference(
                Row.isLost(reference[Row.FLAG])
                        ? ReferenceParticle.UNKNOWN
                        : ReferenceParticle.of(pz / (massKg * Units.C), seconds, reference[Row.Z]));
        species.ifPresentOrElse(
                beam::species,
                () -> beam.unknown(Unknown.Fact.PARTICLE, "only ASTRA's deck defines its species " + index));
        if (anyCharge) {
            beam.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, AstraFormat.NANO));
        } else {
            beam.unknown(Unknown.Fact.CHARGE, "every particle's charge is zero");
        }
        return !staleClock
                ? beam
                : beam.assumptions(List.of("the bunch is in flight, so it is taken as a snapshot at the reference time,"
                        + " and its clock column as start times"));
    }

    /** Skips title lines. One that is mostly numbers is a damaged row, and to skip it would move the whole bunch. */
    private static double[] reference(TextRows rows) throws IOException {
        while (rows.next()) {
            if (IntStream.range(0, rows.size()).filter(rows::isNumber).count() > Row.COLUMNS / 2) {
                double[] row = new double[Row.COLUMNS];
                read(rows, row);
                if (!DoubleStream.of(row).allMatch(Double::isFinite)) {
                    throw rows.error("the reference particle is not finite");
                }
                return row;
            }
        }
        throw new BeamweightException("it has no particles");
    }

    private static boolean next(TextRows rows, double[] row) throws IOException {
        boolean more = rows.next();
        if (more) {
            read(rows, row);
        }
        return more;
    }

    private static void read(TextRows rows, double[] row) {
        rows.numbers(row);
        if (row[Row.INDEX] != (int) row[Row.INDEX] || row[Row.FLAG] != (int) row[Row.FLAG]) {
            throw rows.error("the species index and the status must be whole numbers");
        }
    }
}
