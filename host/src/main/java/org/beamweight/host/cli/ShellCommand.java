package org.beamweight.host.cli;

import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.Callable;
import org.beamweight.host.PluginHost;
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
    private final Session session;

    ShellCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() throws InterruptedException {
        PluginHost host = session.host();
        String[] functions = {"reweight", "convert", "inspect", "compare", "generate", "run", "formats"};
        host.context()
                .registerService(
                        GogoCommands.class,
                        new GogoCommands(host),
                        new Hashtable<>(
                                Map.of("osgi.command.scope", "beamweight", "osgi.command.function", functions)));
        System.setIn(new ShellInput(new InputStreamReader(System.in, Charset.defaultCharset())));
        host.startConfigurationAdmin();
        host.installFolder("bundles/shell");
        host.awaitStop();
        return 0;
    }
}
