package org.beamweight.host.stages;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.Unknown;
import org.beamweight.api.io.ExitGuard;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stage.Intake;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.pipeline.JobStage;

/** Writes the beam, runs another code on it with no shell between, and reads what that code wrote. */
final class ExternalStage implements JobStage {
    private static final double DEFAULT_TIME_LIMIT_SECONDS = 3600;
    private static final long POLL_MILLIS = 50;
    private static final int QUOTED_LINES = 5;
    private static final int QUOTED_BYTES = 800;

    private final List<String> command;
    private final Path folder;
    private final PipelineRun run;
    private final CodeOutput output;
    private final boolean outputIsFolder;
    private final Path log;
    private final double timeLimitSeconds;
    private final WriteStage writer;
    private final ReadStage reader;

    ExternalStage(PipelineRun run, StageSettings settings) {
        RunFiles files = run.files;
        Path input = files.written(settings, "input");
        this.run = run;
        output = new CodeOutput(files.produced(settings, "output"));
        outputIsFolder = settings.text("output").endsWith("/");
        Path namesake = output.isSeries() ? input : output.path().normalize();
        log = settings.has("log")
                ? files.written(settings, "log")
                : namesake.resolveSibling(namesake.getFileName() + ".log");
        folder = settings.folder().toAbsolutePath();
        command = new ArrayList<>();
        for (String word : settings.texts("command")) {
            command.add(word.replace("{input}", input.toAbsolutePath().toString())
                    .replace("{output}", output.path().toAbsolutePath().toString()));
        }
        if (command.isEmpty()) {
            throw settings.invalid("command", "command is empty");
        }
        command.set(
                0,
                program(command.get(0))
                        .orElseThrow(() -> settings.invalid(
                                "command", "the program '" + command.get(0) + "' is not found or not executable"))
                        .toString());
        timeLimitSeconds = settings.has("timeLimit") ? settings.number("timeLimit") : DEFAULT_TIME_LIMIT_SECONDS;
        if (timeLimitSeconds <= 0) {
            throw settings.invalid("timeLimit", "timeLimit must be a positive number of seconds");
        }
        writer = new WriteStage(
                run,
                settings,
                input,
                List.of(
                        JobOption.TO,
                        JobOption.FREQUENCY,
                        JobOption.PLASMA_DENSITY,
                        JobOption.GEOMETRY,
                        JobOption.CELL_SIZE));
        reader = new ReadStage(run, settings, output.path());
    }

    @Override
    public boolean needsEqualWeights() {
        return writer.needsEqualWeights();
    }

    @Override
    public Optional<Intake> intake(BeamDescription beam) {
        return writer.intake(beam);
    }

    @Override
    public ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress) {
        writer.run(beam, notes, progress);
        RunFiles.createFolderOf(outputIsFolder ? output.path().resolve("any") : output.path());
        RunFiles.createFolderOf(log);
        Predicate<Path> fresh = output.writtenBy(() -> execute(progress));
        if (!fresh.test(output.extent())) {
            throw failure("did not write " + output.path());
        }
        return withLostFacts(readFresh(fresh, notes, progress), beam.description());
    }

    @Override
    public List<AppliedEdit> edits() {
        return reader.edits();
    }

    @Override
    public List<CutTally> cuts() {
        return reader.cuts();
    }

    @Override
    public void close() {
        reader.close();
    }

    /** Reads the iteration that the settings name, or else the last of this run. An earlier run may have gone further. */
    private ParticleSource readFresh(Predicate<Path> fresh, Consumer<String> notes, Progress progress) {
        JobOptions options = reader.options();
        List<String> iterations = options.all(JobOption.ITERATION);
        boolean numbered = !iterations.isEmpty() && !iterations.contains("last");
        JobOptions any = options.without(JobOption.ITERATION.name());
        List<Path> members;
        try (JobInput input = run.jobs().open(output.path(), numbered ? options : any, warning -> {})) {
            members = input.selectedFiles();
        } catch (CancelledException e) {
            throw e;
        } catch (BeamweightException e) {
            throw failure("did not write what the stage reads (" + e.getMessage() + ")");
        }
        List<Path> written = members.stream().filter(fresh).toList();
        if (written.isEmpty() || numbered && written.size() < members.size()) {
            throw failure("did not write " + members.get(members.size() - 1) + ", which is from an earlier run");
        }
        Path last = written.get(written.size() - 1);
        if (iterations.isEmpty() && written.size() > 1) {
            notes.accept("the code wrote " + written.size() + " iterations, and the last is taken: " + last
                    + "; --iteration chooses one");
        }
        return reader.read(numbered ? output.path() : last, options, notes, progress);
    }

    private void execute(Progress progress) {
        try {
            runCode(progress);
        } catch (IOException e) {
            throw BeamweightException.cannot("run", Path.of(command.get(0)), e);
        }
    }

    private void runCode(Progress progress) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        ExitGuard killer = new ExitGuard(() -> kill(process));
        try (killer) {
            process.getOutputStream().close();
            long start = System.nanoTime();
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                if (progress.cancelled()) {
                    throw new CancelledException();
                }
                if ((System.nanoTime() - start) / 1e9 > timeLimitSeconds) {
                    throw failure("passed its time limit of " + timeLimitSeconds + " s and was stopped");
                }
            }
            if (process.exitValue() != 0) {
                throw failure("failed with exit code " + process.exitValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }

    private static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** What a file cannot say about a beam, such as the particle in elegant's, is still known from before the stage. */
    private static ParticleSource withLostFacts(ParticleSource result, BeamDescription before) {
        BeamDescription after = result.description();
        BeamDescription.Builder completed = after.toBuilder();
        if (before.species().isPresent()
                && (after.species().isEmpty()
                        || !after.assumptionsBeside(JobOption.PARTICLE).equals(after.assumptions()))) {
            completed
                    .species(before.species().get())
                    .assumptions(before.assumptions())
                    .known(Unknown.Fact.PARTICLE);
        }
        if (after.frequencyHz().isEmpty()) {
            before.frequencyHz().ifPresent(completed::frequencyHz);
        }
        return result.describedAs(completed.build());
    }

    private Optional<Path> program(String name) {
        Stream<Path> places = name.contains("/") || name.contains(File.separator)
                ? Stream.of(folder)
                : Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "")
                                .split(File.pathSeparator))
                        .map(Path::of);
        return places.flatMap(place -> Stream.of(place.resolve(name), place.resolve(name + ".exe")))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    private BeamweightException failure(String what) {
        return new BeamweightException(command.get(0) + " " + what + "; its output is in " + log + endOfLog());
    }

    /** Codes say last what stopped them. */
    private String endOfLog() {
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            byte[] end = new byte[(int) Math.min(QUOTED_BYTES, file.length())];
            file.seek(file.length() - end.length);
            file.readFully(end);
            List<String> lines = new String(end, StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            return lines.isEmpty()
                    ? ", which is empty"
                    : ", which ends: "
                            + String.join(" | ", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
        } catch (IOException e) {
            return ", which cannot be read";
        }
    }
}
