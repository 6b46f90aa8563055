package org.beamweight.host.stages;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageFactory;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.PluginHost;
import org.osgi.framework.ServiceRegistration;

/** Registers the host's own stages as services, for the length of one pipeline. */
public final class BuiltInStages implements AutoCloseable {
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private final PipelineRun run;

    private record Factory(String type, Function<StageSettings, Stage> constructor) implements StageFactory {
        @Override
        public Stage create(StageSettings settings) {
            return constructor.apply(settings);
        }
    }

    /** Zero threads means all cores. */
    public BuiltInStages(PluginHost host, int threads) {
        run = new PipelineRun(host, threads);
        RunFiles files = run.files;
        List.of(
                        new Factory("read", settings -> new ReadStage(run, settings, files.read(settings, "file"))),
                        new Factory("cut", settings -> new CutStage(run, settings)),
                        new Factory(
                                "write",
                                settings -> new WriteStage(
                                        run, settings, files.written(settings, "file"), WriteStage.SETTINGS)),
                        new Factory("drift", settings -> Optics.drift(run, settings)),
                        new Factory("matrix", settings -> Optics.matrix(run, settings)),
                        new Factory("aperture", settings -> Optics.aperture(run, settings)),
                        new Factory("external", settings -> new ExternalStage(run, settings)))
                .forEach(factory ->
                        registrations.add(host.context().registerService(StageFactory.class, factory, null)));
    }

    /** The files that the configured stages read and write, with the members that each series has so far. */
    public List<Path> files() {
        return run.files.all().stream()
                .flatMap(file -> Stream.concat(Stream.of(file), members(file).stream()))
                .toList();
    }

    @Override
    public void close() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    private List<Path> members(Path series) {
        try (JobInput input = run.jobs().open(series, JobOptions.defaults(), warning -> {})) {
            return input.files();
        } catch (BeamweightException notWrittenYet) {
            return List.of();
        }
    }
}
