package org.beamweight.handoff.csv;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.handoff.Outgoing;
import org.beamweight.handoff.Output;
import org.beamweight.handoff.Spool;
import org.beamweight.handoff.TextLines;
import org.osgi.service.component.annotations.Component;

/** A plain table under a header of names with units. What it writes has no comments, so any CSV reader takes it. */
@Component(service = ParticleFormat.class)
public final class CsvFormat implements ParticleFormat {
    private static final String NAME = "csv";
    private static final int MAX_TITLE_LINES = 1000;
    private static final List<Coordinate> COORDINATES = Stream.of(
                    "x [m]", "y [m]", "z [m]", "t [s]", "px [eV/c]", "py [eV/c]", "pz [eV/c]")
            .map(text -> Heading.of(text).coordinate())
            .toList();

    /** The heading of the weights, and the factor from a beam's weights to the column's. */
    record Weights(String heading, double factor) implements Origin {
        @Override
        public String format() {
            return NAME;
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public Sampling sampling() {
        return Sampling.ANY;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.HOLDS_LOST, Trait.HOLDS_UNEMITTED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return COORDINATES;
    }

    @Override
    public boolean recognises(byte[] head) {
        List<String> lines = TextLines.peek(head, MAX_TITLE_LINES);
        // The header of a binary or an SDDS file may name coordinates too.
        return lines.stream()
                        .findFirst()
                        .filter(line -> line.startsWith("SDDS"))
                        .isEmpty()
                && lines.stream()
                        .takeWhile(line -> line.indexOf(0) < 0)
                        .anyMatch(line -> Dialect.ofHeader(line).isPresent());
    }

    @Override
    public ParticleFile open(Path file, ReadOptions options) {
        return Spool.of(file, spool -> {
            try (TextLines lines = new TextLines(Files.newInputStream(file))) {
                CsvReader.parse(lines, spool);
            }
        });
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        Outgoing outgoing = Outgoing.single(beams, this, options);
        BeamDescription beam = outgoing.beam();
        Weights weights = outgoing.origin(Weights.class).orElseGet(() -> newWeights(outgoing));
        int[] records = IntStream.range(0, beam.records().size())
                .filter(r -> holds(beam.records().get(r)))
                .toArray();
        outgoing.noteDropped(CsvFormat::holds);
        List<String> headings = new ArrayList<>(
                beam.coordinates().stream().map(Coordinate::name).toList());
        headings.addAll(List.of(weights.heading, "status"));
        IntStream.of(records).forEach(r -> headings.add(beam.records().get(r).name()));
        beam.species().ifPresent(species -> headings.addAll(List.of("mass [MeV/c^2]", "charge state")));
        String species = beam.species()
                .map(one -> "," + one.restEnergyMeV() + "," + one.chargeCoulombs() / Units.E)
                .orElse("");
        Output.write(file, out -> {
            out.line(headings.stream().map(CsvFormat::cell).collect(Collectors.joining(",")));
            outgoing.forEachRow(ParticleBlock.Content.ALL, (block, i) -> {
                StringBuilder line = new StringBuilder();
                for (double[] column : block.coordinates()) {
                    line.append(column[i]).append(',');
                }
                byte status = block.status()[i];
                line.append(block.weights()[i] * weights.factor)
                        .append(status == ParticleBlock.ALIVE ? ",1" : status == ParticleBlock.LOST ? ",2" : ",0");
                for (int r : records) {
                    line.append(',').append(text(beam.records().get(r), block.records()[r][i]));
                }
                out.line(line.append(species));
            });
        });
    }

    private static Weights newWeights(Outgoing outgoing) {
        BeamDescription beam = outgoing.beam();
        outgoing.note("csv has no place for the reference particle"
                + (beam.frequencyHz().isPresent() ? " or the frequency" : "") + "; z and t are absolute");
        if (beam.coulombsPerWeight().orElse(0) > 0) {
            return new Weights("weight [C]", beam.coulombsPerWeight().getAsDouble());
        }
        return new Weights(
                beam.weightUnit().kind() == WeightUnit.Kind.PARTICLES ? "weight [particles]" : "weight [relative]",
                beam.weightUnit().scale());
    }

    /** A record whose name would be read back as something else is not written. */
    private static boolean holds(ParticleRecord record) {
        Heading heading = Heading.of(record.name());
        return record.type() != ParticleRecord.Type.OPAQUE
                && heading.quantity().isEmpty()
                && !heading.isWeight()
                && !Set.of("status", "chargestate").contains(heading.name());
    }

    private static String text(ParticleRecord record, long bits) {
        return record.type() == ParticleRecord.Type.REAL
                ? Double.toString(Double.longBitsToDouble(bits))
                : record.type() == ParticleRecord.Type.SIGNED ? Long.toString(bits) : Long.toUnsignedString(bits);
    }

    /** A name from a file stays text: it cannot end its cell, and a spreadsheet does not take it for a formula. */
    private static String cell(String name) {
        String text = name.replaceAll("\\p{Cntrl}", " ").replaceFirst("^[-=+@]", "'$0");
        return text.matches("[^,;|\"]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
