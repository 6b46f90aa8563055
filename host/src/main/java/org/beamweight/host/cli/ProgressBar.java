package org.beamweight.host.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.beamweight.api.Progress;
import org.beamweight.text.Table;

/** One bar for a whole job, on standard error. It shows only on a terminal, and only once the work has taken a while. */
final class ProgressBar implements Progress {
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long INTERVAL_NANOS = 100_000_000;
    private static final int WIDTH = 30;
    /** Before this much is done, the time left would be a wild guess. */
    private static final double MIN_FRACTION = 0.02;

    private final PrintWriter err;
    private final LongSupplier clockNanos;
    private final Timeline timeline = new Timeline();
    private final long start;
    private volatile boolean enabled;
    private long due;
    private boolean shown;

    ProgressBar(PrintWriter err, boolean enabled, LongSupplier clockNanos) {
        this.err = err;
        this.enabled = enabled;
        this.clockNanos = clockNanos;
        start = clockNanos.getAsLong();
        due = start + SECOND_NANOS;
    }

    void disable() {
        enabled = false;
    }

    /** Keeps the end of the bar for a report. */
    synchronized void reserve(double share) {
        timeline.reserve(share);
    }

    @Override
    public synchronized void expect(double laterCost, double... stepCosts) {
        timeline.expect(laterCost, stepCosts);
    }

    @Override
    public void report(String step, double fraction) {
        if (enabled) {
            draw(step, fraction);
        }
    }

    synchronized void clear() {
        if (shown) {
            err.append("\r\033[K").flush();
        }
        shown = false;
    }

    private synchronized void draw(String step, double stepFraction) {
        double fraction = timeline.at(step, stepFraction);
        long now = clockNanos.getAsLong();
        if (now - due > 0) {
            due = now + INTERVAL_NANOS;
            shown = true;
            int filled = (int) (WIDTH * fraction);
            double secondsLeft = (now - start) * (1 - fraction) / fraction / SECOND_NANOS;
            err.printf(
                            Locale.ROOT,
                            "\r\033[K[%s%s] %3d%% %s%s",
                            "#".repeat(filled),
                            " ".repeat(WIDTH - filled),
                            (int) (100 * fraction),
                            Table.printable(step),
                            fraction < MIN_FRACTION ? "" : ", about " + duration(secondsLeft) + " left")
                    .flush();
        }
    }

    private static String duration(double seconds) {
        return seconds < 100 ? Math.max(1, Math.round(seconds)) + " s" : Math.round(seconds / 60) + " min";
    }
}
