package org.beamweight.host.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.Callable;
import org.beamweight.host.PluginHost;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import picocli.CommandLine.Command;

/** {@code beamweight shell}. */
@Command(
        name = "shell",
        description = "Open Felix's Gogo shell with the plugin loaded.",
        footerHeading = "%nIn the shell:%n",
        footer = {
            "  lb                                 list the bundles",
            "  formats                            list the registered formats",
            "  reweight in.h5 out.h5 -n 10k       also: convert, compare, generate, run",
            "  inspect out.h5",
            "  exit"
        })
final class ShellCommand implements Callable<Integer> {
    private static final String GOGO = "org.apache.felix.service.command.";

    private final Session session;

    ShellCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() throws ReflectiveOperationException {
        PluginHost host = session.host();
        String[] functions = {"reweight", "convert", "inspect", "compare", "converge", "generate", "run", "formats"};
        host.context()
                .registerService(
                        GogoCommands.class,
                        new GogoCommands(host),
                        new Hashtable<>(
                                Map.of("osgi.command.scope", "beamweight", "osgi.command.function", functions)));
        host.startConfigurationAdmin();
        host.installFolder("bundles/shell");
        session.say("Type lb for the bundles, help for the commands, and exit to leave.");
        converse(host.context());
        return 0;
    }

    /** Gogo's own console reads the keyboard directly, so a second is opened on {@link ShellInput}. Its types are a bundle's. */
    private static void converse(BundleContext context) throws ReflectiveOperationException {
        ServiceReference<?> reference = context.getServiceReference(GOGO + "CommandProcessor");
        Bundle gogo = reference.getBundle();
        Object console = gogo.loadClass(GOGO + "CommandProcessor")
                .getMethod("createSession", InputStream.class, OutputStream.class, OutputStream.class)
                .invoke(
                        context.getService(reference),
                        new ShellInput(new InputStreamReader(
                                new FileInputStream(FileDescriptor.in), Charset.defaultCharset())),
                        new FileOutputStream(FileDescriptor.out),
                        new FileOutputStream(FileDescriptor.err));
        gogo.loadClass(GOGO + "CommandSession")
                .getMethod("execute", CharSequence.class)
                .invoke(console, "gosh --login --noshutdown");
    }
}
