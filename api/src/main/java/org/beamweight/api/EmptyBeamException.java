package org.beamweight.api;

/** A beam has no live particle of any weight. In a file of many beams, that is ordinary. */
public class EmptyBeamException extends BeamweightException {
    private static final long serialVersionUID = 1L;

    public EmptyBeamException(String message) {
        super(message);
    }
}
