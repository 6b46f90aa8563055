package org.beamweight.host.cli;

import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.ReweightRequest;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The flags that make up a {@link ReweightRequest}. */
final class MethodOptions {
    private final Flags flags = new Flags();

    @Spec
    void declare(CommandSpec command) {
        flags.addTo(command, MethodOption.all(), 1);
    }

    ReweightRequest request(int threads) {
        return flags.applyTo(ReweightRequest.defaults(), ReweightRequest::with).withThreads(threads);
    }
}
