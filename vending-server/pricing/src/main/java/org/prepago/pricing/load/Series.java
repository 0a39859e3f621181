package org.prepago.pricing.load;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** Readings in one direction, in order and without overlap, as parallel arrays that are never changed. */
final class Series {
    /** Epoch seconds. */
    final long[] starts;

    /** What to add to a start to get the time on the meter's own clock. */
    final int[] offsets;

    final int[] seconds;
    final long[] millijoules;

    Series(long[] starts, int[] offsets, int[] seconds, long[] millijoules) {
        this.starts = starts;
        this.offsets = offsets;
        this.seconds = seconds;
        this.millijoules = millijoules;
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
