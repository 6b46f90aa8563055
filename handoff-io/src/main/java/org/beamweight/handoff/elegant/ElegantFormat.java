package org.beamweight.handoff.elegant;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.beamweight.kit.TextLines;
import org.osgi.service.component.annotations.Component;

/** elegant's particle files: SDDS with the columns x, xp, y, yp, t and p. Each page is a beam. */
@Component(service = ParticleFormat.class)
public final class ElegantFormat extends SpooledFormat {
    static final String NAME = "elegant";
    static final String ID_COLUMN = "particleID";
    static final String BETA_GAMMA_UNIT = "m$be$nc";

    /** The column of t less its mean, which resampling would make stale. */
    static final String TIME_FROM_MEAN = "dt";

    /** elegant's names for {@link ParticleRecord#SPIN}. */
    static final List<String> SPIN_COLUMNS = List.of("spx", "spy", "spz");

    /** elegant reads a file back only with exactly these units. */
    static final List<Definition> COLUMNS = List.of(
            Definition.of("x", SddsType.DOUBLE, "m"), Definition.of("xp", SddsType.DOUBLE, ""),
            Definition.of("y", SddsType.DOUBLE, "m"), Definition.of("yp", SddsType.DOUBLE, ""),
            Definition.of("t", SddsType.DOUBLE, "s"), Definition.of("p", SddsType.DOUBLE, BETA_GAMMA_UNIT));

    static final List<Coordinate> COORDINATES = List.of(
            Coordinate.of(Quantity.X),
            Coordinate.of(Quantity.XP),
            Coordinate.of(Quantity.Y),
            Coordinate.of(Quantity.YP),
            Coordinate.of(Quantity.T),
            new Coordinate("p", Quantity.BETA_GAMMA, 1, 0));

    /** A file of lost particles has, in place of the time, the place along the beam line at which each was lost. */
    static final List<Definition> LOSS_COLUMNS = COLUMNS.stream()
            .map(column -> column.name().equals("t") ? Definition.of("s", SddsType.DOUBLE, "m") : column)
            .toList();

    static final List<Coordinate> LOSS_COORDINATES = COORDINATES.stream()
            .map(one -> one.quantity() == Quantity.T ? new Coordinate("s", Quantity.Z, 1, 0) : one)
            .toList();

    static boolean isCoordinate(String name) {
        return COLUMNS.stream().anyMatch(column -> column.name().equals(name));
    }

    public ElegantFormat() {
        super(NAME, List.of("sdds"), Sampling.SCREEN, Trait.EQUAL_WEIGHTS, Trait.NEEDS_SPECIES, Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return COORDINATES;
    }

    @Override
    public boolean recognises(byte[] head) {
        return TextLines.peek(head, 1).stream().anyMatch(line -> line.matches("SDDS\\d\\s*"));
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        ElegantReader.parse(file, options, spool);
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        List<Outgoing> pages = beams.size() > 1 && beams.stream().allMatch(beam -> isNative(beam.description()))
                ? outgoing(beams, options)
                : List.of(Outgoing.single(beams, this, options));
        ElegantWriter writer = new ElegantWriter(pages, options.provenance());
        Output.write(file, writer::write);
        ElegantDeck.tell(pages, writer.isTrain(), file);
    }
}
