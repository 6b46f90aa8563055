import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.Layout;
import org.beamweight.api.job.JobInput;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.stage.HookOutcome;
import org.beamweight.api.stage.Intake;
import org.beamweight.api.stage.StageBoundary;
import org.beamweight.api.stage.StageHook;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** A host code as a bundle. Its console command {@code line:run IN OUT} has two stages, and calls every hook between. */
public final class HookHost implements BundleActivator {
    private static final List<String> STAGES = List.of("plasma", "linac");

    private BundleContext context;

    @Override
    public void start(BundleContext own) {
        context = own;
        context.registerService(
                HookHost.class,
                this,
                new Hashtable<>(Map.of("osgi.command.scope", "line", "osgi.command.function", "run")));
    }

    @Override
    public void stop(BundleContext own) {}

    public void run(String in, String out) throws InvalidSyntaxException {
        JobService jobs = context.getService(context.getServiceReference(JobService.class));
        JobOptions options = JobOptions.defaults();
        JobListener listener = warning -> System.out.println("warning: " + warning);
        Layout layout = jobs.outputFormat(Path.of(out), options, "");
        boolean equalWeights = layout.traits().contains(Layout.Trait.EQUAL_WEIGHTS);
        StageBoundary boundary = new StageBoundary(1, "plasma", "linac", equalWeights, Optional.of(new Intake(layout)));

        try (JobInput input = jobs.open(Path.of(in), options, listener)) {
            ParticleSource beam = input.single().particles();
            for (ServiceReference<StageHook> reference : context.getServiceReferences(StageHook.class, null)) {
                StageHook hook = context.getService(reference);
                hook.warnings(STAGES).forEach(listener::warn);
                Optional<HookOutcome> fired = hook.between(boundary, beam, Progress.NONE);
                if (fired.isPresent()) {
                    System.out.println(fired.get().action() + ", because " + fired.get().reason());
                    fired.get().warnings().forEach(listener::warn);
                    beam = fired.get().beam();
                }
            }
            jobs.write(beam, Path.of(out), options, Map.of(), listener);
            System.out.println("wrote " + out);
        }
    }
}
