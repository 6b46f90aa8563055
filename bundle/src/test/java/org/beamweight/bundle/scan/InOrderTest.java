package org.beamweight.bundle.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InOrderTest {
    private final List<Integer> received = new ArrayList<>();

    @Test
    void aResultWaitsOnlyForEarlierOnes() {
        InOrder<Integer> results = new InOrder<>(received::add);

        results.offer(1, 1);
        results.offer(3, 3);
        assertThat(received).isEmpty();

        results.offer(0, 0);
        assertThat(received).containsExactly(0, 1);
    }

    @Test
    void aBusyReceiverHoldsNoThreadUp() {
        List<InOrder<Integer>> self = new ArrayList<>();
        self.add(new InOrder<>(result -> {
            if (result == 0) {
                CompletableFuture.runAsync(() -> self.get(0).offer(1, 1))
                        .orTimeout(1, TimeUnit.MINUTES)
                        .join();
            }
            received.add(result);
        }));

        self.get(0).offer(0, 0);

        assertThat(received).containsExactly(0, 1);
    }

    @Test
    void resultsFromManyThreadsAllArriveInOrder() {
        InOrder<Integer> results = new InOrder<>(received::add);

        IntStream.range(0, 20_000).parallel().forEach(number -> results.offer(number, number));
        results.finish(20_000);

        assertThat(received).isEqualTo(IntStream.range(0, 20_000).boxed().toList());
    }
}
