package org.beamweight.handoff.bmad;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.kit.Provenance;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;
import org.osgi.service.component.annotations.Component;

/**
 * Bunches at one plane, relative to a reference momentum p0. It is the only form in which Bmad loads ions. A beam holds
 * absolute momenta, and the time where the file has z = -beta c (t - t0).
 */
@Component(service = ParticleFormat.class)
public final class BmadTextFormat extends SpooledFormat {
    static final String NAME = "bmad-text";

    private static final int MAX_BUNCHES = 100_000;

    /** Lines searched for the one that tells the layout. */
    private static final int MAX_HEADER_LINES = 1000;

    static List<Coordinate> coordinates(double referenceSeconds) {
        return List.of(
                Coordinate.of(Quantity.X),
                new Coordinate("px", Quantity.PX, Units.EV_PER_C, 0),
                Coordinate.of(Quantity.Y),
                new Coordinate("py", Quantity.PY, Units.EV_PER_C, 0),
                Coordinate.of(Quantity.T).withOffset(referenceSeconds),
                new Coordinate("p", Quantity.MOMENTUM, Units.EV_PER_C, 0));
    }

    /** In m/s. */
    static double velocity(double pcEv, double restEv) {
        return Units.C * pcEv / Math.sqrt(pcEv * pcEv + restEv * restEv);
    }

    /** The number of the next bunch. */
    static int nextBunch(int done) {
        if (done == MAX_BUNCHES) {
            throw new BeamweightException("it passes the limit of " + MAX_BUNCHES + " bunches");
        }
        return done + 1;
    }

    public BmadTextFormat() {
        super(
                NAME,
                List.of(),
                Sampling.SCREEN,
                Trait.NEEDS_SPECIES,
                Trait.HOLDS_LOST,
                Trait.HOLDS_MANY_BEAMS,
                Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return coordinates(beam.reference().timeSeconds().orElse(0));
    }

    @Override
    public boolean recognises(byte[] head) {
        return TextLines.peek(head, MAX_HEADER_LINES).stream()
                .anyMatch(line -> NamedLayout.namesColumns(line) || OldLayout.beginsBunch(line));
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        try (TextLines lines = TextLines.open(file, options)) {
            TextRows rows = lines.rows(Separator.BLANKS);
            if (TextLines.peek(head(file), MAX_HEADER_LINES).stream().anyMatch(OldLayout::beginsBunch)) {
                new OldLayout(rows, spool, options).parse();
            } else {
                new NamedLayout(rows, spool, options).parse();
            }
        }
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        if (file.toString().matches("(?s).*\\.(h5|hdf5)")) {
            throw new BeamweightException("Bmad takes a name that ends in .h5 or .hdf5 for HDF5; choose another");
        }
        new BmadTextWriter(outgoing(beams, options)).write(file, Provenance.of(options));
    }
}
