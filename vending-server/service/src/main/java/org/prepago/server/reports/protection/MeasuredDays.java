package org.prepago.server.reports.protection;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.prepago.server.link.Millijoules;

/** An account's use on each day that one of its meters measured, and on which it had a supply. */
final class MeasuredDays {
    /** A meter sends its profile several times a day, so the latest day is seldom whole. */
    private static final long LEAST_COVER = Span.DAY * 2 / 3;

    private static final long LONGEST_CUT = Span.DAY / 4;

    private final NavigableMap<Long, Long> wattHours = new TreeMap<>();
    private long lastMeasured = Span.ALWAYS.from();

    /** Days are counted back from the end of {@code history}. */
    void add(MeterRecord meter, Span served, Span history) {
        List<Span> cuts = meter.withoutSupply();
        for (long end = history.until(); end > history.from(); end -= Span.DAY) {
            Span day = new Span(end - Span.DAY, end);
            Optional<MeterRecord.Measured> measured = day.overlap(served)
                    .flatMap(meter::within)
                    .filter(part -> part.span().seconds() >= LEAST_COVER);
            if (measured.isEmpty()) continue;
            lastMeasured = Math.max(lastMeasured, end);
            long cut = cuts.stream()
                    .flatMap(span -> span.overlap(day).stream())
                    .mapToLong(Span::seconds)
                    .sum();
            if (cut > LONGEST_CUT) continue;
            long used = Millijoules.toEnergy(measured.get().millijoules()).wattHours();
            wattHours.put(
                    day.from(),
                    Figures.scaled(used, Span.DAY, measured.get().span().seconds()));
        }
    }

    boolean reaches(long second) {
        return lastMeasured > second;
    }

    /** Whether there are days enough for both a past and a drop. */
    boolean suffices(Suspects.Limits limits) {
        return wattHours.size() >= limits.pastDays() + limits.days();
    }

    /** Whether all of its days together used less than a lamp, which leaves no past to compare with. */
    boolean isIdle() {
        return wattHours.values().stream().mapToLong(Long::longValue).sum() < BuyingHabit.LEAST_USE * wattHours.size();
    }

    /** Divides the days where the two parts differ most. The drop must have lasted, and must still hold. */
    Optional<Drop> drop(Suspects.Limits limits) {
        List<Long> starts = new ArrayList<>(wattHours.keySet());
        int days = starts.size();
        long[] sums = new long[days + 1];
        for (int i = 0; i < days; i++) sums[i + 1] = sums[i] + wattHours.getOrDefault(starts.get(i), 0L);
        long lately = (sums[days] - sums[Math.max(0, days - limits.days())]) / limits.days();
        Optional<Drop> found = Optional.empty();
        BigInteger best = BigInteger.ZERO;
        for (int past = limits.pastDays(); past < days; past++) {
            int since = days - past;
            long usual = sums[past] / past;
            long recent = (sums[days] - sums[past]) / since;
            BigInteger contrast =
                    BigInteger.valueOf(usual - recent).pow(2).multiply(BigInteger.valueOf((long) past * since));
            if (recent >= usual || contrast.compareTo(best) <= 0) continue;
            best = contrast;
            found = Optional.of(
                            new Drop(Drop.Sign.USING_LESS, starts.get(past), usual, recent, (usual - recent) * since))
                    .filter(drop -> since >= limits.days()
                            && Drop.isDown(recent, usual, limits.dropPercent())
                            && Drop.isDown(lately, usual, limits.dropPercent()));
        }
        return found;
    }
}
