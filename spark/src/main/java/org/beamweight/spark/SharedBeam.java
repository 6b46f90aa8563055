package org.beamweight.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobOptions;
import org.beamweight.bundle.edit.Centroid;
import org.beamweight.bundle.job.ClassPathJobs;
import org.beamweight.bundle.job.FiledBeam;
import org.beamweight.bundle.job.Formats;
import org.beamweight.bundle.job.OpenFile;
import org.beamweight.bundle.job.Preparation;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.jspecify.annotations.Nullable;

/**
 * How an executor gets the view of a beam that the driver has. It opens the file, which every machine sees under one
 * name, and prepares the beam as the driver did, with the driver's results in place of the passes that this takes.
 *
 * @param parts the beam, and those that are joined to it
 * @param centroid that of all the beams which are recentred together, if there are several
 * @param view how many views the driver had scanned before this one
 * @param passes the serialised results of the passes that the driver had run by then
 */
record SharedBeam(
        List<Part> parts,
        @Nullable Centroid centroid,
        Map<String, List<String>> options,
        String format,
        int view,
        List<byte[]> passes)
        implements SparkScanner.Opener {
    /** A beam by its file, and its place among the beams there. */
    record Part(String file, int index, long count) implements Serializable {}

    static SharedBeam of(FiledBeam beam, JobOptions options, ParticleFormat format, int view, List<byte[]> passes) {
        return new SharedBeam(
                beam.parts().stream()
                        .map(part -> new Part(
                                part.file().toAbsolutePath().toString(),
                                part.index(),
                                part.source().description().count()))
                        .toList(),
                beam.centroid().orElse(null),
                JobOption.all().stream().collect(Collectors.toMap(Option::name, option -> texts(options, option))),
                format.name(),
                view,
                List.copyOf(passes));
    }

    /** An executor has another working folder than the driver. */
    private static List<String> texts(JobOptions options, Option<?> option) {
        return options.texts(option.name()).stream()
                .map(text -> option.kind() == Option.Kind.PATH
                        ? Path.of(text).toAbsolutePath().toString()
                        : text)
                .toList();
    }

    @Override
    public <T> T with(Function<ParticleSource, T> work) {
        JobOptions job = jobOptions();
        Formats formats = new Formats(new ClassPathJobs().formats());
        Map<String, OpenFile> open = new HashMap<>();
        try {
            List<ParticleSource> sources = new ArrayList<>();
            for (Part part : parts) {
                List<ParticleSource> beams = open.computeIfAbsent(
                                part.file,
                                file -> new OpenFile(
                                        Path.of(file), formats, job, note -> {}, new Execution(1, Progress.NONE)))
                        .beams();
                if (part.index >= beams.size()
                        || beams.get(part.index).description().count() != part.count) {
                    throw new BeamweightException("an executor sees a different " + part.file + " than the driver");
                }
                sources.add(beams.get(part.index));
            }
            return work.apply(replay(sources, job, formats.named(format)));
        } finally {
            open.values().forEach(OpenFile::close);
        }
    }

    private ParticleSource replay(List<ParticleSource> sources, JobOptions job, ParticleFormat target) {
        Iterator<byte[]> results = passes.iterator();
        AtomicInteger views = new AtomicInteger();
        Scanners recorded = beam -> {
            if (views.getAndIncrement() == view) {
                throw new Reached(beam);
            }
            return new Recorded(beam.description(), results);
        };
        Preparation preparation = new Preparation(job, recorded, note -> {}, Optional.ofNullable(centroid));
        try {
            return preparation.convert(preparation.select(sources), target).particles();
        } catch (Reached reached) {
            return reached.beam;
        }
    }

    private JobOptions jobOptions() {
        JobOptions job = JobOptions.defaults();
        for (Map.Entry<String, List<String>> option : options.entrySet()) {
            for (String text : option.getValue()) {
                job = job.with(option.getKey(), text);
            }
        }
        return job;
    }

    private record Recorded(BeamDescription beam, Iterator<byte[]> passes) implements Scanner {
        @Override
        public <A extends Serializable> void run(String step, Pass<A> pass, Consumer<A> receiver) {
            Packed.<List<A>>unpack(passes.next()).forEach(receiver);
        }
    }

    /** Ends the preparation at the view that is wanted. */
    private static final class Reached extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final transient ParticleSource beam;

        Reached(ParticleSource beam) {
            super(null, null, false, false);
            this.beam = beam;
        }
    }
}
