package org.beamweight.handoff.astra;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.handoff.astra.AstraFormat.ReferenceRow;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.PrintedRows;
import org.beamweight.kit.Separator;

/** Writes the first beam's reference particle, and then the rows of each beam relative to it. */
final class AstraWriter {
    /** Values that differ by no more than this are one value that went through two units. */
    private static final double ROUNDING = 1e-14;

    private final Outgoing first;
    private final double[] reference;
    private final List<Part> parts = new ArrayList<>();

    /** The species that ASTRA has no index of its own for. */
    private final Map<Integer, Species> userSpecies = new TreeMap<>();

    AstraWriter(List<Outgoing> beams) {
        first = beams.get(0);
        reference = referenceRow(first);
        for (Outgoing beam : beams) {
            Part part = new Part(beam, index(beam));
            if (parts.stream().anyMatch(other -> other.index == part.index)) {
                beam.note("ASTRA tells beams apart only by their particle, so "
                        + beam.beam().name() + " joins the earlier beam of species " + part.index);
            }
            parts.add(part);
        }
    }

    void write(Output out) {
        // The reference carries no charge: some readers count that row as a particle, and some do not.
        PrintedRows row = new PrintedRows(Separator.BLANKS);
        Arrays.stream(reference, 0, Row.CHARGE).forEach(row::number);
        row.number(0)
                .whole(referenceIndex())
                .whole((long) reference[Row.FLAG])
                .endRow()
                .writeTo(out);
        parts.forEach(part -> part.beam.print(out, Separator.BLANKS, part::print));
    }

    void tellDeck(Path file) {
        first.deck("! in &NEWRUN", "Distribution = '" + DeckText.fileName(first, file) + "'");
        userSpecies.forEach((index, species) -> {
            if (species.chargeState() == 0) {
                first.note("ASTRA tracks no particle without charge, such as " + species.name());
                return;
            }
            first.deck("ion_mass(" + (index - AstraFormat.SPECIES.size()) + ") = "
                    + Numbers.rounded(1e6 * species.restEnergyMeV() / species.chargeState()));
            if (Math.round(Math.abs(species.chargeState())) != 1) {
                first.note("ASTRA takes only the ratio of mass to charge of " + species.name()
                        + ", and the file has the momenta of whole ions; check the energy that ASTRA reports");
            }
        });
    }

    /** The index of the reference row's own species, which need not be the first beam's. */
    private int referenceIndex() {
        boolean ofAnotherSpecies = first.origin(ReferenceRow.class)
                .filter(origin -> origin.speciesIndex() != reference[Row.INDEX])
                .isPresent();
        return ofAnotherSpecies && !hasOwnMomentum(first.beam()) ? (int) reference[Row.INDEX] : parts.get(0).index;
    }

    private static boolean hasOwnMomentum(BeamDescription beam) {
        return AstraFormat.referenceMomentum(beam) > 0;
    }

    /** The source's row as far as it still holds, since its digits would not survive the way through SI units. */
    private static double[] referenceRow(Outgoing beam) {
        double[] row = beam.origin(ReferenceRow.class)
                .map(origin -> origin.values().clone())
                .orElseGet(() -> newReferenceRow(beam));
        for (int c : new int[] {Row.Z, Row.PZ, Row.CLOCK}) {
            Coordinate coordinate = beam.beam().coordinates().get(c);
            boolean stated = c == Row.PZ && hasOwnMomentum(beam.beam());
            row[c] += difference(
                    (stated ? AstraFormat.referenceMomentum(beam.beam()) : coordinate.offsetSI()) / coordinate.unitSI(),
                    row[c]);
        }
        return row;
    }

    private static double[] newReferenceRow(Outgoing beam) {
        double[] row = new double[Row.COLUMNS];
        row[Row.FLAG] = Row.STANDARD;
        beam.forEachRow(ParticleBlock.Content.WEIGHTS, (block, i) -> {
            if (block.status()[i] == ParticleBlock.NOT_EMITTED) {
                row[Row.FLAG] = Row.AT_CATHODE;
            }
        });
        return row;
    }

    private static double difference(double value, double from) {
        return Math.abs(value - from) <= ROUNDING * Math.abs(from) ? 0 : value - from;
    }

    private int index(Outgoing beam) {
        Optional<Integer> own = beam.origin(ReferenceRow.class).map(ReferenceRow::speciesIndex);
        if (beam.beam().species().isEmpty()) {
            return own.orElseThrow();
        }
        Species species = beam.beam().species().get();
        int index = IntStream.concat(own.stream().mapToInt(one -> one), IntStream.rangeClosed(1, Row.LAST_INDEX))
                .filter(candidate -> AstraFormat.species(candidate)
                        .orElse(userSpecies.getOrDefault(candidate, species))
                        .matches(species))
                .filter(candidate -> candidate >= 1 && candidate <= Row.LAST_INDEX)
                .findFirst()
                .orElseThrow(() -> new BeamweightException("ASTRA has room for "
                                + (Row.LAST_INDEX - AstraFormat.SPECIES.size())
                                + " species besides electrons, positrons and protons; pick some with --species")
                        .about(JobOption.SPECIES));
        if (index > AstraFormat.SPECIES.size()) {
            userSpecies.put(index, species);
        }
        return index;
    }

    /** One beam's rows. */
    private final class Part {
        final Outgoing beam;
        final int index;

        private final double[] shift = new double[Row.CHARGE];
        private final double nanocoulombs;
        private final int flags;

        /** For each of the source's probes, the row of its first copy. */
        private final Map<Long, Long> probeRows = new HashMap<>();

        /** The drift, in s, from this beam's time to the reference particle's. */
        private double driftSeconds;

        Part(Outgoing beam, int index) {
            this.beam = beam;
            this.index = index;
            BeamDescription description = beam.beam();
            Optional<ReferenceRow> origin = beam.origin(ReferenceRow.class);
            for (int c = 0; c < shift.length; c++) {
                Coordinate coordinate = description.coordinates().get(c);
                boolean relative = c == Row.Z || c == Row.PZ || c == Row.CLOCK;
                shift[c] = difference(coordinate.offsetSI() / coordinate.unitSI(), relative ? reference[c] : 0);
            }
            double sign = origin.filter(own -> own.speciesIndex() == index && own.chargeSign() != 0)
                    .map(ReferenceRow::chargeSign)
                    .orElse(
                            description
                                            .species()
                                            .filter(one -> one.chargeCoulombs() < 0)
                                            .isPresent()
                                    ? -1.0
                                    : 1.0);
            nanocoulombs = sign * description.coulombsPerWeight().orElse(0) / AstraFormat.NANO;
            flags = origin.isPresent() ? description.indexOfRecord(AstraFormat.STATUS) : -1;
            beam.noteDropped(record -> record.name().equals(AstraFormat.STATUS));
            origin.filter(own -> own.probes() > 0 && flags >= 0).ifPresent(own -> findProbes(own.probes()));
            if (origin.isEmpty() && shift[Row.CLOCK] != 0 && reference[Row.FLAG] != Row.AT_CATHODE) {
                driftSeconds = -shift[Row.CLOCK] * AstraFormat.NANO;
                beam.note(description.name() + " is drifted ballistically by " + Numbers.rounded(driftSeconds)
                        + " s, to the time of " + first.beam().name());
            }
        }

        void print(ParticleBlock block, int i, long number, PrintedRows cells) {
            double[][] values = block.coordinates();
            double seconds = block.status()[i] == ParticleBlock.ALIVE ? driftSeconds : 0;
            double metresPerMomentum = seconds == 0 ? 0 : Units.C * seconds / energy(values, i);
            for (int c = 0; c < Row.PX; c++) {
                double step = seconds == 0 ? 0 : metresPerMomentum * momentum(values, Row.PX + c, i);
                cells.number(values[c][i] + shift[c] + step);
            }
            for (int c = Row.PX; c < Row.CLOCK; c++) {
                cells.number(values[c][i] + shift[c]);
            }
            cells.number(values[Row.CLOCK][i] + (seconds == 0 ? shift[Row.CLOCK] : 0))
                    .number(block.weights()[i] * nanocoulombs)
                    .whole(index)
                    .whole(flag(block, i, number));
        }

        /** A component in eV/c, with its offset. */
        private double momentum(double[][] values, int c, int i) {
            return values[c][i] + shift[c] + (c == Row.PZ ? reference[Row.PZ] : 0);
        }

        /** The total energy in eV. */
        private double energy(double[][] values, int i) {
            double square = Math.pow(1e6 * beam.beam().species().orElseThrow().restEnergyMeV(), 2);
            for (int c = Row.PX; c <= Row.PZ; c++) {
                square += Math.pow(momentum(values, c, i), 2);
            }
            return Math.sqrt(square);
        }

        private int flag(ParticleBlock block, int i, long number) {
            if (flags < 0) {
                return Row.flag(block.status()[i]);
            }
            long probe = Row.probeNumberOf(block.records()[flags][i]);
            return probe == 0 || probeRows.getOrDefault(probe, -1L) == number
                    ? Row.flagOf(block.records()[flags][i])
                    : Row.flag(block.status()[i]);
        }

        private void findProbes(long inSource) {
            long[] number = {0};
            beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> {
                long probe = Row.probeNumberOf(block.records()[flags][i]);
                if (probe > 0) {
                    probeRows.putIfAbsent(probe, number[0]);
                }
                number[0]++;
            });
            if (probeRows.size() < inSource) {
                beam.note(
                        probeRows.size() + " of the " + inSource
                                + " probe particles remain; for more trajectories, give other rows the status 3, or -3 at the cathode");
            }
        }
    }
}
