package org.beamweight.host.job;

import java.nio.file.Path;
import java.util.function.Function;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;

/** A beam with the file that it came from, which its errors name. */
public record Beam(Path file, ParticleSource source) {
    public BeamDescription description() {
        return source.description();
    }

    public Beam with(ParticleSource changed) {
        return new Beam(file, changed);
    }

    /** The name of the format that it was read in, or "". */
    public String format() {
        return description().origin().map(Origin::format).orElse("");
    }

    /** Does some work on the particles, and says in any failure which beam it was. */
    public <T> T attempt(Function<ParticleSource, T> work) {
        String place = file + ": " + description().path() + ": ";
        try {
            return work.apply(source);
        } catch (InvalidOptionException | CancelledException e) {
            throw e;
        } catch (EmptyBeamException e) {
            throw new EmptyBeamException(place + e.getMessage());
        } catch (BeamweightException e) {
            throw new BeamweightException(place + e.getMessage(), e);
        }
    }
}
