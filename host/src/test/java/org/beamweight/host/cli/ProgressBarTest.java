package org.beamweight.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final Timeline timeline = new Timeline();

    @Test
    void stepsShareTheBarByTheirCosts() {
        timeline.expect(4, 1, 3);

        assertThat(timeline.at("weighing", 1)).isEqualTo(0.125);
        assertThat(timeline.at("drawing", 0.5)).isEqualTo(0.3125);
        assertThat(timeline.at("drawing", 1)).isEqualTo(0.5);
        timeline.expect(0, 10);
        assertThat(timeline.at("writing", 1)).isEqualTo(1);
    }

    @Test
    void neverGoesBackWhateverIsReported() {
        Random random = new Random(1);
        timeline.reserve(0.4);
        double last = 0;
        for (int i = 0; i < 2000; i++) {
            if (random.nextInt(50) == 0) {
                timeline.expect(
                        random.nextInt(3), random.doubles(random.nextInt(4)).toArray());
            }
            double now = timeline.at("step " + i / 30, 1.2 * random.nextDouble() - 0.1);
            assertThat(now).isBetween(last, 1.0);
            last = now;
        }
    }

    @Test
    void showsTheStepAndTheTimeLeftOnceTheWorkIsSlow() {
        StringWriter err = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        ProgressBar bar = new ProgressBar(new PrintWriter(err), true, nanos::get);
        bar.expect(1, 1);

        bar.report("cutting", 0.1);
        assertThat(err.toString()).isEmpty();

        nanos.set(10_000_000_000L);
        bar.report("cutting", 0.5);
        assertThat(err.toString()).endsWith(" 25% cutting, about 30 s left");
    }
}
