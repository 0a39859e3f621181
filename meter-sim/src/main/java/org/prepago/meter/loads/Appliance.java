package org.prepago.meter.loads;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Something that is switched on for the same hours of each local day.
 *
 * @param hours when it is on: always, if there are none
 */
public record Appliance(long milliwatts, List<Span> hours, ZoneId zone) implements Load {
    /** Round, illustrative ratings in watts, for appliances that are named without one. */
    public static final SortedMap<String, Integer> USUAL_WATTS = Collections.unmodifiableSortedMap(new TreeMap<>(Map.of(
            "lamp", 10, "fan", 60, "tv", 90, "fridge", 120, "washer", 500, "iron", 1000, "aircon", 1200, "kettle", 1500,
            "stove", 2000, "shower", 4500)));

    private static final long DAY = Duration.ofDays(1).toMillis();

    /** From one time of day to another, past midnight if the second is not later. */
    public record Span(LocalTime from, LocalTime to) {}

    public Appliance {
        hours = List.copyOf(hours);
    }

    @Override
    public Draw at(long time, int millivolts) {
        if (hours.isEmpty()) {
            return new Draw(milliwatts, Draw.UNITY, Draw.FOR_EVER);
        }
        Instant instant = Instant.ofEpochMilli(time);
        LocalTime now = LocalTime.ofInstant(instant, zone);
        boolean on = false;
        long wait = DAY;
        for (Span span : hours) {
            on |= millisUntil(now, span.to()) <= millisUntil(now, span.from());
            wait = Math.min(wait, Math.min(millisUntil(now, span.from()), millisUntil(now, span.to())));
        }
        ZoneOffsetTransition clockChange = zone.getRules().nextTransition(instant);
        long until = clockChange == null ? time + wait : Math.min(time + wait, clockChange.toEpochSecond() * 1000);
        return new Draw(on ? milliwatts : 0, Draw.UNITY, until);
    }

    /** More than 0, and at most a day. */
    private static long millisUntil(LocalTime now, LocalTime then) {
        return Math.floorMod(Duration.between(now, then).toMillis() - 1, DAY) + 1;
    }
}
