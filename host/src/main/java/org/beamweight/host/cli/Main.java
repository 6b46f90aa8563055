package org.beamweight.host.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.host.PluginHost;

/** The entry point. It starts the framework while the command line is being parsed. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(startHost(List.of(args).contains("--debug")), args));
    }

    /** Starts the framework on another thread. The supplier waits for it. */
    static Supplier<PluginHost> startHost(boolean debug) {
        FutureTask<PluginHost> start = new FutureTask<>(() -> new PluginHost(PluginHost.installation(), debug));
        new Thread(start, "beamweight-start").start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(start)));
        return () -> await(start);
    }

    static int run(Supplier<PluginHost> host, String... args) {
        // No option is a date or a closure, and picocli would load their classes at every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        return Commands.execute(new Session(host, List.of(args), writer(System.out), writer(System.err)));
    }

    static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, Charset.defaultCharset());
    }

    private static PluginHost await(Future<PluginHost> start) {
        try {
            return start.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BeamweightException known
                    ? known
                    : new BeamweightException("cannot start the plugin: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }

    private static void cleanUp(Future<PluginHost> start) {
        try {
            await(start).deleteCache();
        } catch (BeamweightException neverStarted) {
            // A host that fails to start removes its own files.
        }
    }
}
