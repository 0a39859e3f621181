package org.prepago.pricing.load;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Readings in one direction, in order and without overlap, as parallel arrays that are never changed. */
final class Series {
    /** Epoch seconds. */
    final long[] starts;

    /** What to add to a start to get the time on the meter's own clock. */
    final int[] offsets;

    final int[] seconds;
    final long[] millijoules;

    /** In order, each reading that does not follow the one before it at the same length, and then the size. */
    private final int[] breaks;

    Series(long[] starts, int[] offsets, int[] seconds, long[] millijoules) {
        this.starts = starts;
        this.offsets = offsets;
        this.seconds = seconds;
        this.millijoules = millijoules;
        breaks = IntStream.rangeClosed(1, size())
                .filter(i ->
                        i == size() || seconds[i] != seconds[i - 1] || localStart(i) != localStart(i - 1) + seconds[i])
                .toArray();
    }

    /** In seconds, on the meter's own clock. */
    long localStart(int reading) {
        return starts[reading] + offsets[reading];
    }

    /** The first reading after this one that follows a gap, a change of clock or a change of length; or the size. */
    int evenUntil(int reading) {
        int found = Arrays.binarySearch(breaks, reading + 1);
        return breaks[found >= 0 ? found : -found - 1];
    }

    int size() {
        return starts.length;
    }

    long total() {
        long total = 0;
        for (long energy : millijoules) {
            total = Math.addExact(total, energy);
        }
        return total;
    }

    /** The same readings, on another zone's clock. */
    Series in(ZoneId zone) {
        ZoneRules rules = zone.getRules();
        int[] moved = new int[size()];
        long validUntil = Long.MIN_VALUE;
        int offset = 0;
        for (int i = 0; i < moved.length; i++) {
            if (starts[i] >= validUntil) {
                Instant start = Instant.ofEpochSecond(starts[i]);
                ZoneOffsetTransition next = rules.nextTransition(start);
                offset = rules.getOffset(start).getTotalSeconds();
                validUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond();
            }
            moved[i] = offset;
        }
        return new Series(starts, moved, seconds, millijoules);
    }
}
