package org.beamweight.handoff.gpt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.WeightUnit;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Ids;
import org.beamweight.kit.Macrocharge;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.Provenance;
import org.beamweight.kit.Separator;

/** Writes a beam as the input of GPT. What is unknown is left out, so that the deck can set it. */
final class GptWriter {
    /** A name that promises text never gets GDF. */
    private static final Pattern TEXT_NAME = Pattern.compile("(?si).*\\.(txt|dat|tsv)");

    private final Outgoing beam;
    private final List<Column> columns = new ArrayList<>();

    private interface Values {
        double of(ParticleBlock block, int row, long number);
    }

    private record Column(String name, ParticleBlock.Content content, Values values) {}

    GptWriter(Outgoing beam) {
        this.beam = beam;
        addCoordinates();
        addParticle();
        columns.add(new Column("ID", ParticleBlock.Content.RECORDS, new Ids(beam)::of));
    }

    void write(Path file, Provenance provenance) {
        String name = DeckText.fileName(beam, file);
        if (TEXT_NAME.matcher(file.toString()).matches()) {
            Output.write(file, this::writeText);
            beam.deck("# first run: asci2gdf -o beam.gdf " + name, "setfile(\"beam\", \"beam.gdf\");");
        } else {
            Output.write(file, out -> writeGdf(out, provenance));
            beam.deck("setfile(\"beam\", \"" + name + "\");");
        }
        DoubleSummaryStatistics release = new DoubleSummaryStatistics();
        columns.stream().filter(column -> column.name.equals("t")).forEach(times -> forEach(times, release::accept));
        if (release.getCount() > 0 && release.getMax() != 0) {
            beam.deck("# the last particle is released at t = " + Numbers.rounded(release.getMax())
                    + " s, from which tout has to count");
        }
    }

    private void writeGdf(Output out, Provenance provenance) {
        if (beam.rows() > Gdf.MAX_PARTICLES) {
            throw new BeamweightException("a GDF file holds at most " + Gdf.MAX_PARTICLES + " particles");
        }
        Gdf.writeHeader(out);
        Gdf.writeText(out, Gdf.PROVENANCE, String.join("; ", provenance.lines()));
        for (Column column : columns) {
            Gdf.beginArray(out, column.name, beam.rows());
            forEach(column, value -> out.room(Double.BYTES).putDouble(value));
        }
    }

    private void writeText(Output out) {
        out.line(columns.stream().map(Column::name).collect(Collectors.joining(" ")));
        beam.print(out, Separator.BLANKS, (block, i, number, cells) -> {
            for (Column column : columns) {
                cells.number(column.values.of(block, i, number));
            }
        });
    }

    private void forEach(Column column, DoubleConsumer action) {
        long[] number = {0};
        beam.forEachRow(column.content, (block, i) -> action.accept(column.values.of(block, i, number[0]++)));
    }

    private void addCoordinates() {
        BeamDescription description = beam.beam();
        for (int c = 0; c < description.coordinates().size(); c++) {
            int index = c;
            columns.add(new Column(
                    description.coordinates().get(c).name(),
                    ParticleBlock.Content.COORDINATES,
                    (block, i, number) -> block.coordinates()[index][i]));
        }
        if (description.indexOf(Quantity.T) < 0) {
            addConstant("t", description.reference().timeSeconds().orElse(Double.NaN));
        }
    }

    private void addParticle() {
        GptParticle particle = beam.beam()
                .species()
                .map(species -> new GptParticle(species.massKg(), species.chargeCoulombs()))
                .or(() -> beam.origin(GptFormat.Source.class).map(GptFormat.Source::particle))
                .orElseThrow();
        if (particle.massKg() == 0) {
            throw new BeamweightException("GPT tracks only particles that have a mass");
        }
        addConstant("m", particle.massKg());
        addConstant("q", particle.chargeCoulombs());
        WeightUnit unit = beam.beam().weightUnit();
        double perWeight = unit.kind() == WeightUnit.Kind.PARTICLES
                ? unit.scale()
                : Macrocharge.perWeight(beam) / Math.abs(particle.wholeCharge());
        if (perWeight > 0 && Double.isFinite(perWeight)) {
            columns.add(new Column(
                    "nmacro", ParticleBlock.Content.WEIGHTS, (block, i, number) -> perWeight * block.weights()[i]));
        }
    }

    private void addConstant(String name, double value) {
        if (!Double.isNaN(value)) {
            columns.add(new Column(name, ParticleBlock.Content.WEIGHTS, (block, i, number) -> value));
        }
    }
}
