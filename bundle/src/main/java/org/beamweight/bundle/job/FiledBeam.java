package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.JobListener;

/**
 * A beam as its file holds it.
 *
 * @param index its place among all the beams of that file
 * @param number the iteration that names its file in an output series
 * @param label what messages call it, if the input has several beams, or else ""
 */
public record FiledBeam(Path file, int index, long number, String label, ParticleSource source) {
    BeamDescription description() {
        return source.description();
    }

    String place() {
        return file + ": " + description().path() + ": ";
    }

    /** Warnings about this beam, which name it if there are several. */
    Consumer<String> notes(JobListener listener) {
        return note -> listener.warn(label.isEmpty() ? note : label + ": " + note);
    }

    /** Does some work on the particles, and says in any failure which beam it was. */
    <T> T attempt(Supplier<T> work) {
        try {
            // A damaged beam has a makeshift description, and only a read tells what is really wrong with it.
            if (description().count() > 0) {
                source.read(0, 1, new ParticleBlock(description(), 1, ParticleBlock.Content.WEIGHTS));
            }
            return work.get();
        } catch (InvalidOptionException | CancelledException e) {
            throw e;
        } catch (EmptyBeamException e) {
            throw new EmptyBeamException(place() + e.getMessage());
        } catch (BeamweightException e) {
            throw new BeamweightException(place() + e.getMessage(), e);
        }
    }
}
