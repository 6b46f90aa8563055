package org.beamweight.host.worker;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamweightException;
import org.beamweight.host.Services;

/** Answers one client on standard input and output, one request at a time, for as long as that client lives. */
public final class Worker {
    /** A heap that a large beam has grown past this is given back, since the client needs memory too. */
    private static final long IDLE_HEAP_BYTES = 1L << 30;

    private final Wire wire = new Wire(System.in, new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    private final Answers answers;

    /** Runs a command line. */
    public interface Command {
        Ending run(Services services, List<String> words, PrintWriter out, PrintWriter err);
    }

    /** How a command ended. Bad usage and internal errors have an exit code alone. */
    public record Ending(int exitCode, Optional<BeamweightException> failure) {}

    public Worker(Services services, Command command) {
        answers = new Answers(services, command);
    }

    /**
     * Returns when standard input ends, even in the middle of a job: the process is then to exit, and its shutdown
     * hooks remove what was half written.
     */
    public void serve() {
        System.setOut(System.err);
        // A process that the client forked outside Python's knowledge may hold the pipe open after the client died.
        ProcessHandle.current().parent().ifPresent(client -> client.onExit().thenRun(() -> System.exit(0)));
        try {
            wire.write(answers.greeting());
            while (true) {
                start(wire.read());
            }
        } catch (EOFException clientHasGone) {
            // That is how a client says goodbye.
        } catch (IOException e) {
            throw new BeamweightException("cannot talk to the client: " + e.getMessage(), e);
        }
    }

    /** Works on another thread, so that this one goes on watching the pipe. */
    private void start(Message<Fields> request) {
        Thread job = new Thread(() -> answer(request), "beamweight-call");
        job.setUncaughtExceptionHandler((thread, fault) -> {
            System.err.println("beamweight: " + fault);
            System.exit(1);
        });
        job.start();
    }

    private void answer(Message<Fields> request) {
        try {
            synchronized (wire) {
                wire.write(answers.to(request));
            }
        } catch (IOException clientHasGone) {
            System.exit(0);
        }
        if (Runtime.getRuntime().totalMemory() > IDLE_HEAP_BYTES) {
            request.beams().clear();
            System.gc();
        }
    }
}
