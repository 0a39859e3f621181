package org.prepago.meter.loads;

import java.time.ZoneId;
import java.util.Arrays;

/**
 * An illustrative home, whose draw changes each quarter of an hour: a daily shape with a morning and an evening peak,
 * busier and quieter days, and now and then a large appliance. It depends only on the seed and the time.
 */
public final class Household implements Load {
    private static final long QUARTER = 900_000;
    private static final int[] HOURLY_WEIGHT = {
        5, 4, 4, 4, 4, 7, 13, 14, 10, 8, 8, 9, 11, 10, 8, 8, 9, 12, 19, 23, 21, 16, 11, 7
    };
    private static final int WEIGHT_A_DAY = Arrays.stream(HOURLY_WEIGHT).sum();

    /** One quarter in 16 draws 4.75 times the mean, and the rest 0.75 times, which averages to the mean. */
    private static final int BURST_ODDS = 16;

    private static final int BURST_PERCENT = 475;
    private static final int CALM_PERCENT = 75;

    private final long seed;
    private final long wattHoursADay;
    private final WallClock clock;

    /** @param wattHoursADay its mean over many days */
    public Household(long seed, long wattHoursADay, ZoneId zone) {
        this.seed = mix(seed);
        this.wattHoursADay = wattHoursADay;
        clock = new WallClock(zone);
    }

    /** A home whose size, from 2 to 12 kWh a day, comes from the seed too. */
    public static Household of(long seed, ZoneId zone) {
        return new Household(seed, 2000 + 100L * Math.floorMod(mix(~seed), 101), zone);
    }

    public long wattHoursADay() {
        return wattHoursADay;
    }

    @Override
    public Draw at(long time, int millivolts) {
        long quarter = Math.floorDiv(time, QUARTER);
        long hour = Math.floorDiv(clock.local(quarter * QUARTER / 1000), 3600);
        long random = mix(seed + quarter) >>> 1;
        long dayPercent = 70 + (mix(seed - Math.floorDiv(hour, 24)) >>> 1) % 61;
        long quarterPercent = 50 + (random >>> 8) % 101;
        long burstPercent = random % BURST_ODDS == 0 ? BURST_PERCENT : CALM_PERCENT;
        long meanMilliwatts = wattHoursADay * 1000 * HOURLY_WEIGHT[Math.floorMod(hour, 24)] / WEIGHT_A_DAY;
        long watts = (meanMilliwatts * dayPercent * quarterPercent * burstPercent + 500_000_000) / 1_000_000_000;
        return new Draw(watts * 1000, Draw.UNITY, (quarter + 1) * QUARTER);
    }

    // The finaliser of SplitMix64 (Steele, Lea and Flood), written out so that a seed means the same on every JDK.
    private static long mix(long value) {
        long z = value * 0x9e3779b97f4a7c15L + 0x9e3779b97f4a7c15L;
        z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
        z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
        return z ^ z >>> 31;
    }
}
