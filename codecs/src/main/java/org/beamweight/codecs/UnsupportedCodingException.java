package org.beamweight.codecs;

import java.util.zip.DataFormatException;

/** Data that may be sound, but use an option that is not implemented. The message is the option's name. */
public final class UnsupportedCodingException extends DataFormatException {
    private static final long serialVersionUID = 1L;

    public UnsupportedCodingException(String option) {
        super(option);
    }
}
