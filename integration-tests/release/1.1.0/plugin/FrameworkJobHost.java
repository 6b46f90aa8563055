import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.ReweightRequest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * Someone else's host, written for 1.1.0. It embeds a framework, exports the API as that release's manual says, and
 * thins a file through the job service. Usage: FrameworkJobHost IN OUT BUNDLES CACHE.
 */
public final class FrameworkJobHost {
    private static final String API = "org.beamweight.api;org.beamweight.api.io;org.beamweight.api.job;"
            + "org.beamweight.api.reweight;org.beamweight.api.stage;org.beamweight.api.stats;version=1.1.0";

    public static void main(String[] args) throws Exception {
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, API, Constants.FRAMEWORK_STORAGE, args[3]));
        framework.start();
        try (Stream<Path> files = Files.list(Path.of(args[2]))) {
            BundleContext context = framework.getBundleContext();
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar : files.filter(Files::isRegularFile).toList()) {
                bundles.add(context.installBundle(jar.toUri().toString()));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            System.out.println("in " + framework.getSymbolicName());
            JobService jobs = context.getService(context.getServiceReference(JobService.class));
            ReweightRequest request = ReweightRequest.defaults().withCount(1000);
            jobs.reweight(Path.of(args[0]), Path.of(args[1]), JobOptions.defaults(), request, System.err::println);
        } finally {
            framework.stop();
            framework.waitForStop(0);
        }
    }
}
