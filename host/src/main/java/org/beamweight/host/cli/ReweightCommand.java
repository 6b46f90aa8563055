package org.beamweight.host.cli;

import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.ReweightRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code beamweight reweight}. */
@Command(
        name = "reweight",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Convert a beam to another count and other weights.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  beamweight reweight plasma.h5 out.h5 -n 100k --report report.html",
            "  beamweight reweight dump.bp5 bunch.sdds --where 'Ekin > 50MeV' --recentre z,t -n 20k",
            "  beamweight reweight plasma.h5 linac.dst -n 50k --frequency 352.2MHz",
            "  beamweight reweight beam.h5 halo.h5 -n 1M --weights '1/(1+(r/3)^6)'",
            "  beamweight reweight data%%T.h5 small%%T.h5 -n 1%% --species electrons"
        })
final class ReweightCommand implements Runnable {
    private final Session session;

    @Mixin
    MethodOptions method;

    @Mixin
    TransferArguments transfer;

    @Mixin
    ResultOptions shown;

    @Mixin
    ReportOption report;

    ReweightCommand(Session session) {
        this.session = session;
        transfer = new TransferArguments(session);
    }

    @Override
    public void run() {
        JobOptions options = transfer.options();
        ReweightRequest request = method.request(options.threads());
        WrittenBeams beams = new WrittenBeams(session, transfer.out, report, shown.execution(session, options));
        JobSummary summary = session.jobs().reweight(transfer.in, transfer.out, options, request, beams);
        beams.finish();
        shown.show(
                session,
                () -> transfer.json(summary).put("options", request.toOptions()).put("beams", beams.json()),
                () -> {
                    beams.print();
                    transfer.print(summary);
                });
    }
}
