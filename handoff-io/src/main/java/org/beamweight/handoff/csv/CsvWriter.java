package org.beamweight.handoff.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.PrintedRows;
import org.beamweight.kit.RecordUnit;
import org.beamweight.kit.Separator;

/** Writes a beam as one header and its rows: coordinates, weight, status, records, and the particle where it is known. */
final class CsvWriter {
    private final Outgoing outgoing;
    private final List<String> headings = new ArrayList<>();
    private final double[] offsets;
    private final double weightFactor;
    private final List<RecordColumn> records = new ArrayList<>();
    private final List<String> species = new ArrayList<>();

    /** A table's own column of weights. */
    record Weight(String heading, WeightUnit unit, double sign) {}

    /**
     * The headings that a table came with.
     *
     * @param takesFacts true for a table that cannot be converted, which keeps its columns whatever the user states
     */
    record Headings(Optional<Weight> weight, Map<String, String> records, boolean takesFacts) implements Origin {
        @Override
        public String format() {
            return CsvFormat.NAME;
        }
    }

    private record RecordColumn(int index, ParticleRecord record, RecordUnit unit) {}

    CsvWriter(Outgoing outgoing) {
        this.outgoing = outgoing;
        BeamDescription beam = outgoing.beam();
        Optional<Headings> own = outgoing.origin(Headings.class);
        beam.coordinates().stream().map(Coordinate::name).forEach(headings::add);
        offsets = beam.coordinates().stream()
                .mapToDouble(coordinate -> coordinate.offsetSI() / coordinate.unitSI())
                .toArray();
        weightFactor = addWeight(beam, own);
        headings.add(Columns.STATUS);
        for (int r = 0; r < beam.records().size(); r++) {
            if (holds(beam.records().get(r))) {
                addRecord(r, own.map(Headings::records).orElse(Map.of()));
            }
        }
        beam.species().ifPresent(particle -> {
            headings.addAll(List.of("mass [MeV/c^2]", "charge state"));
            species.add(Numbers.exact(particle.restEnergyMeV()));
            species.add(Numbers.exact(particle.chargeCoulombs() / Units.E));
        });
        outgoing.noteDropped(this::holds);
        if (own.isEmpty() || beam.frequencyHz().isPresent()) {
            outgoing.note("csv has no place for the reference particle"
                    + (beam.frequencyHz().isPresent() ? " or the frequency" : "") + "; z and t are absolute");
        } else if (beam.indexOf(Quantity.DELTA) >= 0) {
            outgoing.note("csv has no place for the reference energy, from which delta is measured");
        }
    }

    void write(Output out, Separator separator) {
        PrintedRows header = new PrintedRows(separator);
        headings.forEach(heading -> header.word(asText(heading)));
        header.endRow().writeTo(out);
        outgoing.print(out, separator, (block, i, number, cells) -> print(block, i, cells));
    }

    private void print(ParticleBlock block, int i, PrintedRows cells) {
        for (int c = 0; c < offsets.length; c++) {
            cells.number(offsets[c] == 0 ? block.coordinates()[c][i] : block.coordinates()[c][i] + offsets[c]);
        }
        byte status = block.status()[i];
        cells.number(block.weights()[i] * weightFactor)
                .whole(status == ParticleBlock.ALIVE ? 1 : status == ParticleBlock.LOST ? 2 : 0);
        for (RecordColumn column : records) {
            long bits = column.unit.convert(column.record, block.records()[column.index][i]);
            switch (column.unit.type(column.record)) {
                case REAL -> cells.number(Double.longBitsToDouble(bits));
                case SIGNED -> cells.whole(bits);
                default -> cells.word(Long.toUnsignedString(bits));
            }
        }
        species.forEach(cells::word);
    }

    /** Adds the weights' heading, and returns the factor from the beam's weights to the column's. */
    private double addWeight(BeamDescription beam, Optional<Headings> own) {
        Optional<Weight> weight = own.flatMap(Headings::weight).filter(one -> one.unit.equals(beam.weightUnit()));
        if (weight.isPresent()) {
            headings.add(weight.get().heading);
            return weight.get().sign;
        }
        if (beam.coulombsPerWeight().orElse(0) > 0) {
            headings.add("weight [C]");
            return beam.coulombsPerWeight().getAsDouble();
        }
        headings.add(
                beam.weightUnit().kind() == WeightUnit.Kind.PARTICLES ? "weight [particles]" : "weight [relative]");
        return beam.weightUnit().scale();
    }

    private void addRecord(int index, Map<String, String> ownHeadings) {
        ParticleRecord record = outgoing.beam().records().get(index);
        String own = ownHeadings.get(record.name());
        RecordUnit unit = own != null ? RecordUnit.NONE : RecordUnit.of(record);
        headings.add(own != null ? own : record.name() + (unit.symbol().isEmpty() ? "" : " [" + unit.symbol() + "]"));
        records.add(new RecordColumn(index, record, unit));
    }

    /** Without the particle's own columns behind it, a record of the mass would be read back as the particle's. */
    private boolean holds(ParticleRecord record) {
        return record.type() != ParticleRecord.Type.OPAQUE
                && (outgoing.beam().species().isPresent()
                        || outgoing.origin(Headings.class).isPresent()
                        || !record.name().equalsIgnoreCase("mass"));
    }

    /** A name from a file stays text: it cannot end its cell, and a spreadsheet does not take it for a formula. */
    private static String asText(String name) {
        String text = name.replaceAll("\\p{Cntrl}", " ").replaceFirst("^[-=+@]", "'$0");
        return text.matches("[^,;|#\"]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
