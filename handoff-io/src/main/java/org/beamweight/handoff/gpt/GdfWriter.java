package org.beamweight.handoff.gpt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.WeightUnit;
import org.beamweight.handoff.DeckText;
import org.beamweight.handoff.Ids;
import org.beamweight.handoff.Macrocharge;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.Outgoing;
import org.beamweight.handoff.Output;

/** Writes a beam as the arrays at the root of a GDF file. What is unknown is left out, so that the deck can set it. */
final class GdfWriter {
    private final Outgoing beam;
    private final List<Column> columns = new ArrayList<>();
    private final DoubleSummaryStatistics release = new DoubleSummaryStatistics();

    private interface Values {
        double of(ParticleBlock block, int row, long number);
    }

    private record Column(String name, ParticleBlock.Content content, Values values) {}

    GdfWriter(Outgoing beam) {
        this.beam = beam;
        if (beam.rows() > Gdf.MAX_PARTICLES) {
            throw new BeamweightException("a GDF file holds at most " + Gdf.MAX_PARTICLES + " particles");
        }
        addCoordinates();
        addParticle();
        columns.add(new Column("ID", ParticleBlock.Content.RECORDS, new Ids(beam)::of));
    }

    void write(Path file) {
        Output.write(file, out -> {
            Gdf.writeHeader(out);
            for (Column column : columns) {
                Gdf.beginArray(out, column.name, beam.rows());
                long[] number = {0};
                beam.forEachRow(column.content, (block, i) -> {
                    double value = column.values.of(block, i, number[0]++);
                    out.room(Double.BYTES).putDouble(value);
                    if (column.name.equals("t")) {
                        release.accept(value);
                    }
                });
            }
        });
        beam.deck("setfile(\"beam\", \"" + DeckText.fileName(beam, file) + "\");");
        if (release.getCount() > 0 && release.getMax() != 0) {
            beam.deck("# the last particle is released at t = " + Numbers.rounded(release.getMax())
                    + " s, from which tout has to count");
        }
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
