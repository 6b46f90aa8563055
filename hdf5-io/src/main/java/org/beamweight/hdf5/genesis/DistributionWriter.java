package org.beamweight.hdf5.genesis;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.beamweight.api.ParticleBlock;
import org.beamweight.hdf5.plain.PlainWriter;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;

/** Writes a {@link Distribution}, and the lines that import it. */
final class DistributionWriter {
    private static final double NOTICEABLE_INFLATION = 1.1;

    private final Outgoing beam;
    private final SliceWidth sliceWidth;
    private double gammaSum;

    DistributionWriter(Outgoing beam) {
        this.beam = beam;
        sliceWidth = new SliceWidth(beam.rows());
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
        SliceWidth.Choice width = sliceWidth.choose();
        if (width.inflation() > NOTICEABLE_INFLATION) {
            beam.note(String.format(
                    Locale.ROOT,
                    "so few particles need a slicewidth across which the chirp makes the slice energy spread %.1f times larger; give Genesis more",
                    width.inflation()));
        }
        beam.deck(
                "# in &setup",
                "gamma0=" + Numbers.rounded(gammaSum / beam.rows()),
                "# after &time; settimewindow fits the window to the bunch, whose head a short one would cut off",
                "&importdistribution",
                "file=" + DeckText.fileName(beam, file),
                "settimewindow=true",
                "slicewidth=" + Numbers.rounded(width.share()),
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
            sliceWidth.add(block.coordinates()[Distribution.T][i], u);
            gammaSum += Math.sqrt(1 + u * u);
        });
    }
}
