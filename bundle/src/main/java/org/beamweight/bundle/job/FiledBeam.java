package org.beamweight.bundle.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.EmptyBeamException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.edit.Centroid;
import org.beamweight.bundle.scan.Scanners;

/**
 * A beam as its file holds it.
 *
 * @param index its place among all the beams of that file
 * @param number the iteration that names its file in an output series
 * @param label what messages call it, if the input has several beams, or else ""
 * @param joined the beams that are joined to it
 * @param centroid that of all the beams of its iteration, if they are recentred together
 */
public record FiledBeam(
        Path file,
        int index,
        long number,
        String label,
        ParticleSource source,
        List<FiledBeam> joined,
        Optional<Centroid> centroid) {
    /** A beam that is alone. */
    public FiledBeam(Path file, int index, long number, String label, ParticleSource source) {
        this(file, index, number, label, source, List.of(), Optional.empty());
    }

    /** This beam and those that are joined to it. */
    public List<FiledBeam> parts() {
        return Stream.concat(Stream.of(this), joined.stream()).toList();
    }

    List<ParticleSource> sources() {
        return parts().stream().map(FiledBeam::source).toList();
    }

    FiledBeam joining(List<FiledBeam> others) {
        return new FiledBeam(file, index, number, label, source, others, centroid);
    }

    FiledBeam centredOn(Centroid common) {
        return new FiledBeam(file, index, number, label, source, joined, Optional.of(common));
    }

    FiledBeam labelled(String text) {
        return new FiledBeam(file, index, number, text, source, joined, centroid);
    }

    FiledBeam describedAs(BeamDescription description) {
        return new FiledBeam(file, index, number, label, source.describedAs(description), joined, centroid);
    }

    Preparation preparation(JobOptions options, Scanners scanners, JobListener listener) {
        return new Preparation(options, scanners, notes(listener), centroid);
    }

    BeamDescription description() {
        return source.description();
    }

    String place() {
        return file + ": " + description().path() + (joined.isEmpty() ? ": " : " and the beams joined to it: ");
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
