package org.beamweight.handoff.gpt;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Origin;
import org.beamweight.api.Quantity;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.beamweight.kit.TextLines;
import org.osgi.service.component.annotations.Component;

/** Reads GPT's input, snapshots and screens, and writes the input that {@code setfile} reads, as GDF or as text. */
@Component(service = ParticleFormat.class)
public final class GptFormat extends SpooledFormat {
    /** Under GPT's names. A table need not have the last. */
    static final List<Coordinate> COORDINATES = List.of(
            new Coordinate("x", Quantity.X, 1, 0),
            new Coordinate("y", Quantity.Y, 1, 0),
            new Coordinate("z", Quantity.Z, 1, 0),
            new Coordinate("GBx", Quantity.UX, 1, 0),
            new Coordinate("GBy", Quantity.UY, 1, 0),
            new Coordinate("GBz", Quantity.UZ, 1, 0),
            new Coordinate("t", Quantity.T, 1, 0));

    private static final String NAME = "gpt";

    /** What a table said of its particle, and whether it was a screen. */
    record Source(GptParticle particle, boolean screen) implements Origin {
        @Override
        public String format() {
            return NAME;
        }

        @Override
        public boolean takesFacts() {
            return true;
        }
    }

    public GptFormat() {
        super(NAME, List.of("gdf"), Sampling.SNAPSHOT, Trait.NEEDS_SPECIES, Trait.HOLDS_UNEMITTED, Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return COORDINATES;
    }

    /** A screen is drifted to one time: released one by one, its particles would miss each other's space charge. */
    @Override
    public boolean isNative(BeamDescription beam) {
        return beam.origin()
                        .filter(origin -> origin instanceof Source source && !source.screen)
                        .isPresent()
                && COORDINATES.containsAll(beam.coordinates());
    }

    @Override
    public boolean recognises(byte[] head) {
        return Gdf.starts(head) || GptTextReader.recognises(head);
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        GptBeams beams = new GptBeams(spool, options);
        if (Gdf.starts(head(file))) {
            try (FileChannel channel = FileChannel.open(file)) {
                new GdfReader(channel, beams).parse();
            }
        } else {
            try (TextLines lines = TextLines.open(file, options)) {
                new GptTextReader(lines.rows(Separator.BLANKS), beams).parse();
            }
        }
        beams.finish();
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        new GptWriter(beam).write(file, beam.provenance());
    }
}
