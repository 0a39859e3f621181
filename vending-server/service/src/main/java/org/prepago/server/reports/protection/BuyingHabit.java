package org.prepago.server.reports.protection;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.prepago.server.reports.protection.Recharges.Recharge;

/**
 * What purchases alone say of a home's use. Every doubt goes in the customer's favour: its usual use is put low, and
 * whatever it bought beyond that is taken to be on the meter still.
 *
 * @param recharges oldest first, and at least a day apart
 */
record BuyingHabit(List<Recharge> recharges) {
    /** Watt-hours a day: a lamp. It stands in for the past of an account that has too little. */
    static final long LEAST_USE = 200;

    private static final long LAST_RECHARGE_LASTS = 30 * Span.DAY;

    Optional<Drop> drop(long now, Suspects.Limits limits) {
        if (recharges.isEmpty()) return Optional.empty();
        int last = recharges.size() - 1;
        if (!hasPast(last, limits)) {
            return now - at(last) < limits.idleDays() * Span.DAY
                    ? Optional.empty()
                    : from(last, LEAST_USE, now, limits);
        }
        return from(last, usual(last), now, limits)
                .or(() -> IntStream.range(0, last - 1)
                        .filter(first -> hasPast(first, limits))
                        .mapToObj(first -> from(first, usual(first), now, limits))
                        .flatMap(Optional::stream)
                        // One long gap is a journey. A drop goes on, and shows in the latest purchases too.
                        .filter(drop -> IntStream.of(last - 2, last - 1)
                                .allMatch(i -> Drop.isDown(daily(i, i + 1), drop.usual(), limits.dropPercent() / 2)))
                        .max(Comparator.comparingLong(
                                drop -> Figures.scaled(drop.missing(), drop.usual() - drop.recent(), drop.usual()))));
    }

    /** Takes each purchase to be used evenly until the next, and the last at the rate of those before it. */
    long usedIn(Span span) {
        long used = 0;
        for (int i = 0; i < recharges.size(); i++) {
            long wattHours = recharges.get(i).wattHours();
            long lasts = i + 1 < recharges.size()
                    ? at(i + 1) - at(i)
                    : i == 0 ? LAST_RECHARGE_LASTS : Figures.scaled(wattHours, Span.DAY, Math.max(1, daily(0, i)));
            long start = at(i);
            used += new Span(start, start + lasts)
                    .overlap(span)
                    .map(part -> Figures.scaled(wattHours, part.until() - start, lasts)
                            - Figures.scaled(wattHours, part.from() - start, lasts))
                    .orElse(0L);
        }
        return used;
    }

    private boolean hasPast(int first, Suspects.Limits limits) {
        return first >= 2 && at(first) - at(0) >= limits.pastDays() * Span.DAY;
    }

    /** Whether all the credit that it has had since one purchase falls short of its usual use. */
    private Optional<Drop> from(int first, long usual, long now, Suspects.Limits limits) {
        long left = 0;
        for (int i = 0; i < first; i++)
            left = Math.max(0, left + recharges.get(i).wattHours() - usual * (at(i + 1) - at(i)) / Span.DAY);
        long bought = bought(first, recharges.size());
        long seconds = now - at(first);
        long needed = Figures.scaled(usual, seconds, Span.DAY);
        long missing = needed - left - bought;
        if (missing < usual * limits.days() || !Drop.isDown(left + bought, needed, limits.dropPercent()))
            return Optional.empty();
        Drop.Sign sign = first == recharges.size() - 1 ? Drop.Sign.STOPPED_BUYING : Drop.Sign.BUYING_LESS;
        return Optional.of(new Drop(sign, at(first), usual, bought * Span.DAY / seconds, missing));
    }

    /**
     * The watt-hours a day before one purchase. Buying in bulk raises an average, so this is the lowest that the later
     * half of that past supports, and no more than half as much again as the median.
     */
    private long usual(int first) {
        long lowest = IntStream.rangeClosed(1, first)
                .filter(i -> 2 * (at(i) - at(0)) >= at(first) - at(0))
                .mapToLong(i -> daily(0, i))
                .min()
                .orElseThrow();
        long[] rates = IntStream.range(0, first)
                .mapToLong(i -> daily(i, i + 1))
                .sorted()
                .toArray();
        return Math.min(lowest, rates[(first - 1) / 2] * 3 / 2);
    }

    private long daily(int from, int until) {
        return bought(from, until) * Span.DAY / (at(until) - at(from));
    }

    private long bought(int from, int until) {
        long sum = 0;
        for (int i = from; i < until; i++) sum += recharges.get(i).wattHours();
        return sum;
    }

    private long at(int i) {
        return recharges.get(i).at();
    }
}
