package org.beamweight.bundle.method.inherit;

import java.util.Arrays;
import java.util.BitSet;

/** Makes ids unique. The first particle with an id keeps it, and the others get ids that the source never used. */
final class UniqueIds {
    /** New ids never count this far beyond the first, since a result has fewer rows. */
    private static final long OUT_OF_REACH = 1L << 33;

    private final long[] ids;
    private final int[] first;
    private final long firstNewId;

    /** The families whose first row keeps its id. */
    private final BitSet keepers = new BitSet();

    /** By family, the number of new ids that earlier rows have taken. */
    private final int[] taken;

    /** Counting can wrap around to ids that are in use. For each of those, the number of new ids before it. */
    private final long[] skips;

    /** For families with these ids, of which number f has the rows from {@code first[f]} up to {@code first[f + 1]}. */
    UniqueIds(long[] ids, int[] first, long largestSourceId) {
        this.ids = ids;
        this.first = first;
        firstNewId = largestSourceId + 1;
        long[] used = ids.clone();
        Arrays.sort(used);
        BitSet seen = new BitSet(ids.length);
        taken = new int[ids.length];
        for (int f = 0, kept = 0; f < ids.length; f++) {
            taken[f] = first[f] - kept;
            // Equal keys always lead the search to the same slot.
            int slot = Arrays.binarySearch(used, ids[f]);
            if (!seen.get(slot)) {
                seen.set(slot);
                keepers.set(f);
                kept++;
            }
        }
        skips = Arrays.stream(used)
                .map(id -> id - firstNewId)
                .filter(ahead -> ahead >= 0 && ahead < OUT_OF_REACH)
                .distinct()
                .sorted()
                .toArray();
        Arrays.setAll(skips, s -> skips[s] - s);
    }

    /** The larger of two unsigned ids. */
    static long larger(long a, long b) {
        return Long.compareUnsigned(a, b) >= 0 ? a : b;
    }

    /** The id of a row of this family. */
    long of(int family, int row) {
        int copy = row - first[family] - (keepers.get(family) ? 1 : 0);
        return copy < 0 ? ids[family] : newId(taken[family] + copy);
    }

    private long newId(int number) {
        int low = 0;
        int high = skips.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (skips[middle] <= number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return firstNewId + number + low;
    }
}
