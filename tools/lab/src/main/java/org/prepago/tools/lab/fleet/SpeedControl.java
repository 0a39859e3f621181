package org.prepago.tools.lab.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.prepago.meter.console.Times;

/** Runs a simulation's time towards a goal, at a speed that any thread may change. */
public final class SpeedControl {
    private static final long FRAME_MILLIS = 250;

    private final FleetDriver driver;
    private volatile long speed;

    /** @param speed virtual seconds a real second, or {@link Times#FLAT_OUT} */
    public SpeedControl(FleetDriver driver, long speed) {
        this.driver = driver;
        this.speed = speed;
    }

    public long speed() {
        return speed;
    }

    /** 0 pauses. */
    public void setSpeed(long next) {
        speed = next;
    }

    /** Does a moment's work, without passing {@code goal}. */
    public void turn(Instant goal) {
        long held = speed;
        Instant now = driver.fleet().now();
        if (held == Times.FLAT_OUT && now.isBefore(goal)) {
            driver.step(goal, true);
            return;
        }
        long began = System.nanoTime();
        long millis = held == Times.FLAT_OUT ? 0 : held * FRAME_MILLIS;
        Instant until = Collections.min(List.of(goal, now.plusMillis(millis)));
        while (speed == held && driver.fleet().now().isBefore(until)) {
            // Beyond an hour a second, a link that works in real time has to be waited for.
            driver.step(until, held > FleetDriver.LONGEST_STEP.toSeconds());
        }
        LockSupport.parkNanos(Duration.ofMillis(FRAME_MILLIS).toNanos() - (System.nanoTime() - began));
    }
}
