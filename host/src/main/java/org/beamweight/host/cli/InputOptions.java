package org.beamweight.host.cli;

import org.beamweight.api.JobOption;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.job.JobOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The flags of every command that reads a beam. */
final class InputOptions {
    private final Flags flags = new Flags();
    private final Scope[] own;

    InputOptions() {
        this(new Scope[0]);
    }

    /** With the options of these scopes as well, which are one command's own. */
    InputOptions(Scope... own) {
        this.own = own;
    }

    @Spec
    void declare(CommandSpec command) {
        flags.addTo(command, JobOption.in(own), 5);
        flags.addTo(command, JobOption.in(Scope.SOURCE, Scope.EDIT, Scope.FACT), 10);
        flags.addTo(command, JobOption.in(Scope.EXECUTION), 39);
    }

    JobOptions options() {
        return flags.applyTo(JobOptions.defaults(), JobOptions::with);
    }
}
