package org.beamweight.hdf5.genesis;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.ParticleBlock;
import org.beamweight.hdf5.plain.PlainWriter;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;

/** Writes a {@link Distribution}, and the lines that import it. */
final class DistributionWriter {
    private final Outgoing beam;
    private double gammaSum;

    DistributionWriter(Outgoing beam) {
        this.beam = beam;
    }

    void write(Path file) {
        beam.noteDropped(record -> false);
        if (beam.charge().isEmpty()) {
            beam.note("the bunch charge is unknown, so Genesis will find no current; --charge sets it");
        }
        PlainWriter.write(file, beam, out -> {
            writeParticles(out);
            // Genesis reports errors for a scalar, so the charge is an array of one.
            beam.charge()
                    .ifPresent(coulombs -> out.doubles(Distribution.CHARGE, 1).add(coulombs));
        });
        beam.deck(
                "# in &setup",
                "gamma0=" + Numbers.rounded(gammaSum / beam.rows()),
                "# after &time; settimewindow fits the window to the bunch, whose head a short one would cut off",
                "&importdistribution",
                "file=" + DeckText.fileName(beam, file),
                "settimewindow=true",
                "&end");
    }

    private void writeParticles(PlainWriter out) {
        List<PlainWriter.Doubles> columns = Distribution.COLUMNS.stream()
                .map(name -> out.doubles(name, beam.rows()))
                .toList();
        beam.forEachRow(ParticleBlock.Content.COORDINATES, (block, i) -> {
            for (int c = 0; c < columns.size(); c++) {
                columns.get(c).add(block.coordinates()[c][i]);
            }
            double u = block.coordinates()[Distribution.P][i];
            gammaSum += Math.sqrt(1 + u * u);
        });
    }
}
