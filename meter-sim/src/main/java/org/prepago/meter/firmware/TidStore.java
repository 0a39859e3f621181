package org.prepago.meter.firmware;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The largest of some token identifiers, such as those that the meter has accepted. Immutable. */
final class TidStore {
    static final TidStore EMPTY = new TidStore(new int[0], 0);

    private final int[] sorted;
    private final int floor;

    /** @param floor identifiers below this may have been taken and forgotten, even if the store has grown since */
    TidStore(int[] sorted, int floor) {
        this.sorted = sorted;
        this.floor = floor;
    }

    boolean contains(int tid) {
        return Arrays.binarySearch(sorted, tid) >= 0;
    }

    boolean isOld(int tid) {
        return tid < floor;
    }

    /** Adds an identifier that is neither in it nor old. */
    TidStore with(int tid, int capacity) {
        int at = -Arrays.binarySearch(sorted, tid) - 1;
        int[] grown = Arrays.copyOf(sorted, sorted.length + 1);
        System.arraycopy(sorted, at, grown, at + 1, sorted.length - at);
        grown[at] = tid;
        if (grown.length < capacity) {
            return new TidStore(grown, floor);
        }
        int[] kept = Arrays.copyOfRange(grown, grown.length - capacity, grown.length);
        return new TidStore(kept, kept[0]);
    }

    int largest() {
        return sorted.length == 0 ? -1 : sorted[sorted.length - 1];
    }

    int floor() {
        return floor;
    }

    int[] inOrder() {
        return sorted.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TidStore that && floor == that.floor && Arrays.equals(sorted, that.sorted);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(sorted);
    }
}
