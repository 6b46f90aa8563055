package org.beamweight.api.io;

/**
 * A clean-up that runs when the guard is closed, or when the program ends first: Ctrl-C runs no finally blocks.
 *
 * @since 1.1.0
 */
public final class ExitGuard implements AutoCloseable {
    private final Runnable cleanUp;
    private final Thread hook;

    /** The clean-up may run twice. A guard can be made inside a shutdown hook too. */
    public ExitGuard(Runnable cleanUp) {
        this.cleanUp = cleanUp;
        hook = new Thread(cleanUp, "beamweight-clean-up");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The caller is a hook, which the program waits for, so closing is enough.
        }
    }

    @Override
    public void close() {
        cleanUp.run();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook may be running already, and finds nothing to do.
        }
    }
}
