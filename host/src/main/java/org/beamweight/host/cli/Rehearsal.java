package org.beamweight.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.beamweight.host.PluginHost;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/** Runs small conversions, so that the launcher can archive the classes that one loads. */
public final class Rehearsal {
    /** Its bytecode is too old to be archived. */
    private static final String COMMONS_MATH = "org/apache/commons/math3/";

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("beamweight-");
        String beam = folder.resolve("beam.h5").toString();
        String result = folder.resolve("result.h5").toString();
        Supplier<PluginHost> host = Main.startHost(false);
        int failures = Main.run(host, "generate", "paper", beam, "-n", "2000")
                + Main.run(host, "reweight", beam, result, "-n", "3000")
                + Main.run(host, "reweight", beam, result, "-n", "100", "--method", "paper", "--json")
                + Main.run(
                        host,
                        "reweight",
                        beam,
                        folder.resolve("result.sdds").toString(),
                        "-n",
                        "100",
                        "--where",
                        "x > 0")
                + Main.run(host, "inspect", beam);
        for (Bundle bundle : host.get().context().getBundles()) {
            if (bundle.getBundleId() > 0 && bundle.getState() == Bundle.ACTIVE) {
                link(bundle);
            }
        }
        PluginHost.delete(folder.toFile());
        System.exit(failures);
    }

    /** The archive takes only linked classes, and other files will need other classes than these did. */
    private static void link(Bundle bundle) {
        int local = BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE;
        for (String file : bundle.adapt(BundleWiring.class).listResources("/", "*.class", local)) {
            try {
                if (!file.startsWith(COMMONS_MATH)) {
                    bundle.loadClass(file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
                            .getDeclaredFields();
                }
            } catch (ClassNotFoundException | LinkageError needsAnOptionalLibrary) {
                // Then no run loads it either.
            }
        }
    }
}
