package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedIdsTest {
    /** The second base is AMReX's flag of a valid particle. */
    @ParameterizedTest
    @ValueSource(longs = {0, Long.MIN_VALUE})
    void newIdsAvoidTheOtherSpeciesAndWhatWasThinnedOutOfThem(long base) {
        List<ParticleSource> sources =
                List.of(beam(0, ids(base, 1, 2)), beam(0, ids(base, 3, 4, 5, 9)), beam(0, ids(base, 6)));
        List<ParticleSource> made = List.of(
                beam(0, ids(base, 1, 3, 2, 4), ids(base, 1, 1, 2, 2)),
                beam(0, ids(base, 3, 5), ids(base, 3, 5)),
                beam(0, ids(base, 6, 7), ids(base, 6, 6)));

        assertThat(SharedIds.unique(made, sources))
                .map(beam -> ArraySource.copyOf(beam).record(0))
                .containsExactly(ids(base, 1, 10, 2, 11), ids(base, 3, 5), ids(base, 6, 12));
    }

    @Test
    void otherIterationsHaveIdsOfTheirOwn() {
        List<ParticleSource> made = List.of(beam(0, ids(0, 1, 2), ids(0, 1, 1)), beam(1, ids(0, 2, 3), ids(0, 2, 2)));

        assertThat(SharedIds.unique(made, List.of(beam(0, ids(0, 1)), beam(1, ids(0, 2)))))
                .isEqualTo(made);
    }

    private static long[] ids(long base, long... values) {
        return LongStream.of(values).map(id -> base + id).toArray();
    }

    private static ParticleSource beam(long iteration, long[]... idsAndParents) {
        double[] ones = new double[idsAndParents[0].length];
        Arrays.fill(ones, 1);
        BeamDescription description = BeamDescription.named("beam")
                .iteration(iteration)
                .coordinates(Quantity.X)
                .records(Stream.of(ParticleRecord.ID, ParticleRecord.PARENT_ID)
                        .limit(idsAndParents.length)
                        .map(name -> new ParticleRecord(name, ParticleRecord.Type.UNSIGNED))
                        .toList())
                .build();
        return new ArraySource(description, new double[][] {ones}, ones, idsAndParents, new byte[ones.length]);
    }
}
