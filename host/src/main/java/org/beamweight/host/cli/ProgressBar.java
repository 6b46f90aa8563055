package org.beamweight.host.cli;

import java.io.PrintWriter;
import org.beamweight.api.Progress;
import org.beamweight.host.text.Table;

/** A bar on standard error. It shows only on a terminal, and only once the work has taken a while. */
final class ProgressBar implements Progress {
    private static final long DELAY_NANOS = 1_000_000_000;
    private static final long INTERVAL_NANOS = 100_000_000;
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private volatile boolean enabled = Boolean.getBoolean("beamweight.terminal");
    private long due = System.nanoTime() + DELAY_NANOS;
    private boolean shown;

    ProgressBar(PrintWriter err) {
        this.err = err;
    }

    void disable() {
        enabled = false;
    }

    @Override
    public void report(String step, double fraction) {
        if (enabled) {
            draw(step, Math.max(0, Math.min(1, fraction)));
        }
    }

    synchronized void clear() {
        if (shown) {
            err.append("\r\033[K").flush();
        }
        shown = false;
    }

    private synchronized void draw(String step, double fraction) {
        if (System.nanoTime() - due > 0) {
            due = System.nanoTime() + INTERVAL_NANOS;
            shown = true;
            int filled = (int) (WIDTH * fraction);
            err.printf(
                            "\r\033[K[%s%s] %3d%% %s",
                            "#".repeat(filled),
                            " ".repeat(WIDTH - filled),
                            (int) (100 * fraction),
                            Table.printable(step))
                    .flush();
        }
    }
}
