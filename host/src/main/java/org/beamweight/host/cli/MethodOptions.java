package org.beamweight.host.cli;

import java.util.List;
import org.beamweight.api.Option;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.ReweightRequest;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The flags that make up a {@link ReweightRequest}. */
final class MethodOptions {
    private final Flags flags = new Flags();
    private final List<Option<?>> leftOut;

    MethodOptions() {
        this(new Option<?>[0]);
    }

    /** Without the options that a command has no use for. */
    MethodOptions(Option<?>... leftOut) {
        this.leftOut = List.of(leftOut);
    }

    @Spec
    void declare(CommandSpec command) {
        flags.addTo(
                command,
                MethodOption.all().stream()
                        .filter(option -> !leftOut.contains(option))
                        .toList(),
                1);
    }

    ReweightRequest request(int threads) {
        return flags.applyTo(ReweightRequest.defaults(), ReweightRequest::with).withThreads(threads);
    }
}
