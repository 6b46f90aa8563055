package org.beamweight.api;

/** The work stopped because its {@link Progress} asked for it, its thread was interrupted, or its bundle stopped. */
public class CancelledException extends BeamweightException {
    private static final long serialVersionUID = 1L;

    public CancelledException() {
        super("cancelled");
    }

    /**
     * With a message that says what stopped the work.
     *
     * @since 1.2.0
     */
    public CancelledException(String message) {
        super(message);
    }
}
