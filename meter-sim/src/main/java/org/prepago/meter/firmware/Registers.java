package org.prepago.meter.firmware;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.wire.LoadProfile;

/**
 * What is booked each quarter of an hour. Times are the meter's, in seconds since 1970.
 *
 * @param start when the present interval began
 * @param base the total register at that time
 * @param exportBase the export register at that time
 * @param unsent finished intervals that have yet to be gathered into a block of the load profile
 * @param last the energy of the interval before this one
 */
record Registers(
        long start, long base, long exportBase, @Nullable Finished unsent, long last, Rates rates, Demand demand) {
    static final int INTERVAL_SECONDS = 900;

    /** A list of intervals' energies, newest first. */
    record Finished(
            long energy, long exported, int count, @Nullable Finished before) {}

    /** The finished intervals' energy by time-of-use rate. */
    record Rates(long first, long second, long third, long fourth) {
        Rates plus(int rate, long energy) {
            return new Rates(
                    rate == 1 ? first + energy : first,
                    rate == 2 ? second + energy : second,
                    rate == 3 ? third + energy : third,
                    rate == 4 ? fourth + energy : fourth);
        }

        List<Long> inOrder() {
            return List.of(first, second, third, fourth);
        }
    }

    /** The most energy in one interval, of this month and of the last. */
    record Demand(long peak, long lastMonthsPeak, long monthEnd) {}

    static Registers startingAt(long second, Timetable timetable) {
        Demand demand = new Demand(0, 0, timetable.nextMonthAfter(second));
        return new Registers(intervalOf(second), 0, 0, null, 0, new Rates(0, 0, 0, 0), demand);
    }

    static long intervalOf(long second) {
        return second - Math.floorMod(second, INTERVAL_SECONDS);
    }

    long end() {
        return start + INTERVAL_SECONDS;
    }

    /** Finishes the present interval. */
    Registers closed(Totals totals, int rate, Timetable timetable) {
        long consumed = totals.consumed().whole();
        long exported = totals.exported().whole();
        long energy = consumed - base;
        Demand next = energy > demand.peak ? new Demand(energy, demand.lastMonthsPeak, demand.monthEnd) : demand;
        return new Registers(
                end(),
                consumed,
                exported,
                new Finished(energy, exported - exportBase, unsent == null ? 1 : unsent.count + 1, unsent),
                energy,
                rates.plus(rate, energy),
                end() < next.monthEnd ? next : new Demand(0, next.peak, timetable.nextMonthAfter(end())));
    }

    /** After the clock was set: the present interval, with its energy so far, becomes the one that holds that time. */
    Registers movedTo(long second, Timetable timetable) {
        long monthEnd = timetable.nextMonthAfter(second);
        Demand next = monthEnd > demand.monthEnd
                ? new Demand(0, demand.peak, monthEnd)
                : new Demand(demand.peak, demand.lastMonthsPeak, monthEnd);
        return new Registers(intervalOf(second), base, exportBase, null, last, rates, next);
    }

    /** The whole of an interval is booked at its last rate, so what it has so far is moved from that one in advance. */
    Registers keptAt(int rate, int newRate, long consumed) {
        Rates moved = rates.plus(rate, consumed - base).plus(newRate, base - consumed);
        return new Registers(start, base, exportBase, unsent, last, moved, demand);
    }

    Registers withoutUnsent() {
        return new Registers(start, base, exportBase, null, last, rates, demand);
    }

    /** One figure of each unsent interval, oldest first. */
    long[] unsent(ToLongFunction<Finished> figure) {
        long[] figures = new long[unsent == null ? 0 : unsent.count];
        for (Finished interval = unsent; interval != null; interval = interval.before) {
            figures[interval.count - 1] = figure.applyAsLong(interval);
        }
        return figures;
    }

    LoadProfile unsentBlock() {
        LoadProfile.Builder block = LoadProfile.newBuilder().setIntervalSeconds(INTERVAL_SECONDS);
        long before = base;
        for (long energy : unsent(Finished::energy)) {
            block.addConsumed(energy);
            before -= energy;
        }
        if (exportBase > 0) {
            long[] exports = unsent(Finished::exported);
            if (Arrays.stream(exports).anyMatch(energy -> energy > 0)) {
                Arrays.stream(exports).forEach(block::addExported);
            }
        }
        return block.setStart(start - (long) INTERVAL_SECONDS * block.getConsumedCount())
                .setConsumedBefore(before)
                .build();
    }
}
