import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * Thins an openPMD file to 1000 particles. Usage: FileHost IN OUT [BUNDLES CACHE]. Given a folder of bundles, it uses
 * whichever OSGi framework is on the class path. Otherwise it finds the same jars on the class path.
 */
public final class FileHost {
    private static final String API = "org.beamweight.api;org.beamweight.api.io;org.beamweight.api.reweight;"
            + "org.beamweight.api.stage;org.beamweight.api.stats;version=1.0.0";

    public static void main(String[] args) throws Exception {
        if (args.length == 2) {
            Reweighter reweighter =
                    ServiceLoader.load(Reweighter.class).findFirst().orElseThrow();
            thin(args, reweighter, ServiceLoader.load(ParticleFormat.class).stream().map(ServiceLoader.Provider::get));
            return;
        }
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
            Reweighter reweighter = context.getService(context.getServiceReference(Reweighter.class));
            thin(args, reweighter, context.getServiceReferences(ParticleFormat.class, null).stream().map(context::getService));
        } finally {
            framework.stop();
            framework.waitForStop(0);
        }
    }

    private static void thin(String[] args, Reweighter reweighter, Stream<ParticleFormat> formats) {
        ParticleFormat format =
                formats.filter(one -> one.name().equals("openpmd")).findFirst().orElseThrow();
        try (ParticleFile file = format.open(Path.of(args[0]), ReadOptions.defaults())) {
            var result = reweighter.reweight(file.beams().get(0), ReweightRequest.defaults().withCount(1000));
            format.write(Path.of(args[1]), List.of(result.particles()), WriteOptions.defaults());
        }
    }
}
