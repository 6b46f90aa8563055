package org.beamweight.api.io;

/** How to open a file. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(false);

    private final boolean followLinks;

    private ReadOptions(boolean followLinks) {
        this.followLinks = followLinks;
    }

    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Whether links to other files are followed. By default they are not. */
    public boolean followLinks() {
        return followLinks;
    }

    public ReadOptions withFollowLinks(boolean value) {
        return new ReadOptions(value);
    }
}
