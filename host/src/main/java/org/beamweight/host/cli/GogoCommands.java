package org.beamweight.host.cli;

import java.util.List;
import java.util.stream.Stream;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.host.PluginHost;

/** The commands as Gogo functions, which take the same arguments as on the command line. */
public final class GogoCommands {
    private final PluginHost host;

    GogoCommands(PluginHost host) {
        this.host = host;
    }

    public void reweight(String[] arguments) {
        execute("reweight", arguments);
    }

    public void convert(String[] arguments) {
        execute("convert", arguments);
    }

    public void inspect(String[] arguments) {
        execute("inspect", arguments);
    }

    public void compare(String[] arguments) {
        execute("compare", arguments);
    }

    public void converge(String[] arguments) {
        execute("converge", arguments);
    }

    public void generate(String[] arguments) {
        execute("generate", arguments);
    }

    public void run(String[] arguments) {
        execute("run", arguments);
    }

    public List<String> formats() {
        return host.all(ParticleFormat.class).stream()
                .map(ParticleFormat::name)
                .sorted()
                .toList();
    }

    private void execute(String command, String[] arguments) {
        List<String> words =
                Stream.concat(Stream.of(command), Stream.of(arguments)).toList();
        Commands.execute(new Session(() -> host, words, Main.writer(System.out), Main.writer(System.err)));
    }
}
