package org.prepago.meter.loads;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;

/** A clear day's generation: a parabola from sunrise to sunset, which changes each quarter of an hour. */
public final class SolarCurve implements Load {
    private static final int QUARTER_SECONDS = 900;
    private static final int DAY_SECONDS = 86_400;

    private final long[] milliwatts = new long[DAY_SECONDS / QUARTER_SECONDS];
    private final WallClock clock;

    /** @throws IllegalArgumentException if the sun sets before it rises */
    public SolarCurve(long peakMilliwatts, LocalTime sunrise, LocalTime sunset, ZoneId zone) {
        long minutes = Duration.between(sunrise, sunset).toMinutes();
        if (minutes <= 0) {
            throw new IllegalArgumentException("the sun must set later in the day than it rises");
        }
        // In half minutes, so that each quarter's middle is a whole number.
        long day = 2 * minutes;
        for (int quarter = 0; quarter < milliwatts.length; quarter++) {
            long risen = 30L * quarter + 15 - sunrise.toSecondOfDay() / 30;
            milliwatts[quarter] =
                    risen <= 0 || risen >= day ? 0 : peakMilliwatts * 4 * risen * (day - risen) / (day * day);
        }
        clock = new WallClock(zone);
    }

    @Override
    public Draw at(long time, int millivolts) {
        long start = time - Math.floorMod(time, 1000L * QUARTER_SECONDS);
        int quarter = Math.floorMod(clock.local(start / 1000), DAY_SECONDS) / QUARTER_SECONDS;
        return new Draw(milliwatts[quarter], Draw.UNITY, start + 1000L * QUARTER_SECONDS);
    }
}
