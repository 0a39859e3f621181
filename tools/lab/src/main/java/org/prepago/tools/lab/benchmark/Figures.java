package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/** The arithmetic that benchmarks share. */
final class Figures {
    private static final long SECOND = 1_000_000_000;
    private static final int PERCENT = 100;

    private Figures() {}

    static BigDecimal aSecond(long count, long nanoseconds) {
        return BigDecimal.valueOf(count).divide(BigDecimal.valueOf(nanoseconds, 9), 0, RoundingMode.DOWN);
    }

    static BigDecimal seconds(long nanoseconds) {
        return BigDecimal.valueOf(nanoseconds, 9).setScale(2, RoundingMode.UP);
    }

    static BigDecimal milliseconds(long nanoseconds) {
        return BigDecimal.valueOf(nanoseconds, 6).setScale(2, RoundingMode.UP);
    }

    static BigDecimal mebibytes(long bytes) {
        return BigDecimal.valueOf(bytes).divide(BigDecimal.valueOf(1 << 20), 0, RoundingMode.UP);
    }

    static BigDecimal median(List<BigDecimal> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    /** In milliseconds. */
    static BigDecimal percentile(Histogram nanoseconds, int percent) {
        return milliseconds(nanoseconds.getValueAtPercentile(percent));
    }

    /** Whether a figure is at least, or with a negative result below, so many percent of another. */
    static int comparedTo(BigDecimal figure, int percent, BigDecimal other) {
        return figure.multiply(BigDecimal.valueOf(PERCENT)).compareTo(other.multiply(BigDecimal.valueOf(percent)));
    }

    /** Sleeps until an event of a steady schedule is due, and gives that time, however late it is by then. */
    static long waitFor(long began, long event, int aSecond) {
        long due = began + event * SECOND / aSecond;
        for (long left = due - System.nanoTime(); left > 0; left = due - System.nanoTime()) LockSupport.parkNanos(left);
        return due;
    }
}
