package org.prepago.server.reports.overview;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One currency's takings over time.
 *
 * @param steps by the start of each hour or day, in the zone of that currency's tariffs; none is missing
 */
public record Trend(Currency currency, ZoneId zone, NavigableMap<Instant, NetSales> steps) {
    /** How far back a trend goes. */
    public enum Span {
        HOURS_48(48, ChronoUnit.HOURS),
        DAYS_30(30, ChronoUnit.DAYS),
        DAYS_90(90, ChronoUnit.DAYS);

        private final int steps;
        private final ChronoUnit unit;

        Span(int steps, ChronoUnit unit) {
            this.steps = steps;
            this.unit = unit;
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean isHourly() {
            return unit == ChronoUnit.HOURS;
        }
    }

    static Trend of(
            Currency currency, ZoneId zone, Span span, Instant now, Map<SalesByQuarterHour.Slot, NetSales> tally) {
        ZonedDateTime last = now.atZone(zone).truncatedTo(span.unit);
        Instant end = last.plus(1, span.unit).toInstant();
        NavigableMap<Instant, NetSales> steps = new TreeMap<>();
        for (int back = 0; back < span.steps; back++)
            steps.put(last.minus(back, span.unit).toInstant(), NetSales.none(currency));
        tally.forEach((slot, takings) -> {
            Instant step = steps.floorKey(slot.start());
            if (step != null && slot.start().isBefore(end) && slot.currency().equals(currency))
                steps.merge(step, takings, NetSales::plus);
        });
        return new Trend(currency, zone, steps);
    }

    public NetSales total() {
        return steps.values().stream().reduce(NetSales.none(currency), NetSales::plus);
    }
}
