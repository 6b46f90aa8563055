package org.beamweight.kit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;

/**
 * A format less its layout. A subclass recognises and opens its files. If it also writes them, it names its
 * {@link #coordinates} and overrides {@link #write(Path, Outgoing)}.
 */
public abstract class BaseFormat implements ParticleFormat {
    /** Length of the head by which a file is recognised. */
    private static final int HEAD_BYTES = 1 << 16;

    private final String name;
    private final List<String> extensions;
    private final Sampling sampling;
    private final Set<Trait> traits;

    protected BaseFormat(String name, List<String> extensions, Sampling sampling, Trait... traits) {
        this.name = name;
        this.extensions = List.copyOf(extensions);
        this.sampling = sampling;
        this.traits = Set.of(traits);
    }

    /** The first bytes of a file, for a format that has several layouts. */
    protected static byte[] head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        }
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final List<String> extensions() {
        return extensions;
    }

    @Override
    public final Sampling sampling() {
        return sampling;
    }

    @Override
    public final Set<Trait> traits() {
        return traits;
    }

    /** False, which suits a format that needs more than the head, and so overrides {@link #recognise}. */
    @Override
    public boolean recognises(byte[] head) {
        return false;
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        throw onlyRead();
    }

    /** A beam of a {@link PlainOrigin} is native while it has the coordinates that this format writes. */
    @Override
    public boolean isNative(BeamDescription beam) {
        return beam.origin()
                .filter(origin -> origin.format().equals(name))
                .filter(origin -> !(origin instanceof PlainOrigin plain) || plain.writable() && hasOwnCoordinates(beam))
                .isPresent();
    }

    /** Takes one beam. A format whose files hold several overrides this, and uses {@link #outgoing}. */
    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        write(file, Outgoing.single(beams, this, options));
    }

    /** Writes a beam that has this format's coordinates and meets its traits. */
    protected void write(Path file, Outgoing beam) {
        throw onlyRead();
    }

    protected final List<Outgoing> outgoing(List<ParticleSource> beams, WriteOptions options) {
        return beams.stream().map(beam -> new Outgoing(beam, this, options)).toList();
    }

    protected final boolean hasOwnCoordinates(BeamDescription beam) {
        return coordinates(beam).equals(beam.coordinates());
    }

    private BeamweightException onlyRead() {
        return new BeamweightException("the format " + name + " is only read; choose another with --to")
                .about(JobOption.TO);
    }
}
