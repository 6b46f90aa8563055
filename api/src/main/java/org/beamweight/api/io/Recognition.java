package org.beamweight.api.io;

/**
 * What a format makes of a file. The most certain format reads it.
 *
 * @param reason for {@link Certainty#NEARLY}, words that follow the file's name: "is a table with no units; ..."
 * @since 1.1.0
 */
public record Recognition(Certainty certainty, String reason) {
    public static final Recognition NO = new Recognition(Certainty.NO, "");
    public static final Recognition POSSIBLY = new Recognition(Certainty.POSSIBLY, "");
    public static final Recognition CONTAINER = new Recognition(Certainty.CONTAINER, "");
    public static final Recognition YES = new Recognition(Certainty.YES, "");

    /** From the least certain to the most. */
    public enum Certainty {
        NO,

        /** The file resembles this format, but cannot be read as it. */
        NEARLY,

        /** The file could be this format, or a look-alike. The user has to name it. */
        POSSIBLY,

        /** The file is in this format's container, such as HDF5. A format that is sure of it comes first. */
        CONTAINER,
        YES
    }

    public static Recognition nearly(String reason) {
        return new Recognition(Certainty.NEARLY, reason);
    }
}
