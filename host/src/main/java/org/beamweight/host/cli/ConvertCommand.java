package org.beamweight.host.cli;

import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code beamweight convert}. */
@Command(
        name = "convert",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Write a beam in another format, with no resampling.",
        footerHeading = "%nExamples:%n",
        footer = {"  beamweight convert linac.sdds linac.h5", "  beamweight convert rfq.dst rfq.csv --charge 28pC"})
final class ConvertCommand implements Runnable {
    private final Session session;

    @Mixin
    TransferArguments transfer;

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    ConvertCommand(Session session) {
        this.session = session;
        transfer = new TransferArguments(session);
    }

    @Override
    public void run() {
        JobOptions options = transfer.options();
        WrittenBeams beams = new WrittenBeams(session, transfer.out, report, shown.execution(session, options));
        JobSummary summary = session.jobs().convert(transfer.in, transfer.out, options, beams);
        beams.finish();
        shown.show(session, () -> transfer.json(summary).put("beams", beams.json()), () -> {
            beams.print();
            transfer.print(summary);
        });
    }
}
