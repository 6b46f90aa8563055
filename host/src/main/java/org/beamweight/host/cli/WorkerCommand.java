package org.beamweight.host.cli;

import java.io.PrintWriter;
import java.util.List;
import org.beamweight.host.Services;
import org.beamweight.host.text.OptionSpelling;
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
        new Worker(session.services(), WorkerCommand::execute).serve();
    }

    private static Worker.Ending execute(Services services, List<String> words, PrintWriter out, PrintWriter err) {
        Session call = new Session(() -> services, words, out, err);
        call.style = OptionSpelling.Style.KEYWORDS;
        return new Worker.Ending(Commands.execute(call), call.failure);
    }
}
