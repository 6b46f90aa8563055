package org.beamweight.api;

/** An option or setting that is wrong whatever the beam. */
public class InvalidOptionException extends BeamweightException {
    private static final long serialVersionUID = 1L;

    public InvalidOptionException(String message) {
        super(message);
    }
}
