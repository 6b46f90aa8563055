package org.beamweight.host.cli;

import org.beamweight.host.worker.Worker;
import picocli.CommandLine.Command;

/** {@code beamweight worker}, which the Python client starts. */
@Command(name = "worker", hidden = true, description = "Serve the Python client on standard input and output.")
final class WorkerCommand implements Runnable {
    private final Session session;

    WorkerCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        new Worker(
                        session.services(),
                        (services, words, out, err) -> Commands.execute(new Session(() -> services, words, out, err)))
                .serve();
    }
}
