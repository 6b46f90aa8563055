package org.beamweight.api;

/** The work stopped because its {@link Progress} asked for it, or its thread was interrupted. */
public class CancelledException extends BeamweightException {
    private static final long serialVersionUID = 1L;

    public CancelledException() {
        super("cancelled");
    }
}
