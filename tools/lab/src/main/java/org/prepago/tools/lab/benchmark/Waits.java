package org.prepago.tools.lab.benchmark;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for what another process does. */
final class Waits {
    private static final long PAUSE_NANOS = Duration.ofMillis(10).toNanos();

    private Waits() {}

    /** Says whether it came true in time. */
    static boolean until(Duration limit, BooleanSupplier condition) {
        long began = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - began > limit.toNanos()) return false;
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return true;
    }
}
