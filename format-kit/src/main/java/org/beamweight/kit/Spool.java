package org.beamweight.kit;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;

/**
 * An open file whose beams were parsed once into temporary files. That gives any sequential format random access in
 * constant memory, and finds every syntax error before work starts.
 */
public final class Spool implements ParticleFile {
    /** The most columns that a file may have. */
    public static final int MAX_COLUMNS = 256;

    /** The most beams whose rows may be mixed in one file. Each takes a temporary file. */
    public static final int MAX_LANES = 128;

    private final List<RowFile> files = new ArrayList<>();
    private final List<ParticleSource> beams = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Lane main = new Lane();

    /** Reads a file into a spool. */
    public interface Parser {
        void parse(Spool spool) throws IOException;
    }

    /** Takes the rows of one beam after another. Beams whose rows are mixed, such as species, get a lane each. */
    public final class Lane {
        private final RowFile file = new RowFile();

        private Lane() {
            files.add(file);
        }

        /** Adds a row to the beam that is being parsed. The arrays are copied. */
        public void add(double weight, byte status, double[] coordinates, long[] records) {
            file.add(weight, status, coordinates, records);
        }

        /**
         * Ends a beam. Its count is that of the rows added since the last one. The description may leave off the last
         * of the rows' records.
         */
        public void endBeam(BeamDescription.Builder description) {
            endBeam(description, false);
        }

        /** Ends a beam. With {@code unitWeights} every weight reads as 1, as suits a bunch without charge. */
        public void endBeam(BeamDescription.Builder description, boolean unitWeights) {
            beams.add(file.endBeam(description, unitWeights));
        }
    }

    private Spool() {}

    public static ParticleFile of(Path file, Parser parser) {
        try {
            Spool spool = new Spool();
            try {
                parser.parse(spool);
                return spool;
            } catch (IOException | RuntimeException e) {
                spool.close();
                throw e;
            }
        } catch (EOFException e) {
            throw new BeamweightException("the file is truncated; copy or write it again", e);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        } catch (UncheckedIOException e) {
            throw BeamweightException.cannot(
                    "buffer the rows in",
                    Path.of(System.getProperty("java.io.tmpdir")),
                    Objects.requireNonNull(e.getCause()));
        }
    }

    /** A further lane. Beams are listed in the order in which they end. */
    public Lane lane() {
        if (files.size() > MAX_LANES) {
            throw new BeamweightException("it passes the limit of " + MAX_LANES + " species");
        }
        return new Lane();
    }

    /** {@link Lane#add} on the spool's own lane. */
    public void add(double weight, byte status, double[] coordinates, long[] records) {
        main.add(weight, status, coordinates, records);
    }

    public void endBeam(BeamDescription.Builder description) {
        main.endBeam(description);
    }

    public void endBeam(BeamDescription.Builder description, boolean unitWeights) {
        main.endBeam(description, unitWeights);
    }

    /** Puts a view in place of the beam that was ended last. */
    public void changeLast(UnaryOperator<ParticleSource> view) {
        beams.add(view.apply(beams.remove(beams.size() - 1)));
    }

    public void leaveOut(String what) {
        if (!leftOut.contains(what)) {
            leftOut.add(what);
        }
    }

    @Override
    public List<ParticleSource> beams() {
        return List.copyOf(beams);
    }

    @Override
    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    @Override
    public void close() {
        files.forEach(RowFile::close);
    }
}
