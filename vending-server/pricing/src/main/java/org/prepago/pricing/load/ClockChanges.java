package org.prepago.pricing.load;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Tells daylight saving from a gap or a duplicate, in times that come with no zone. */
final class ClockChanges {
    private static final int HOUR = 3600;
    private static final int MOST_JUMPS = 200;
    private static final int MOST_ZONES = 12;

    private ClockChanges() {}

    /** Zones that change their clocks at a moment when these times skip or repeat an hour, one for each set of rules. */
    static List<ZoneId> zonesExplaining(List<LocalDateTime> times, long step) {
        List<LocalDateTime> jumps = step > HOUR ? List.of() : jumps(times, step);
        List<ZoneId> zones = new ArrayList<>();
        Set<List<LocalDateTime>> seen = new HashSet<>();
        for (String id : jumps.isEmpty() ? Set.<String>of() : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
            ZoneRules rules = ZoneId.of(id).getRules();
            if (zones.size() < MOST_ZONES
                    && jumps.stream().anyMatch(time -> rules.getTransition(time) != null)
                    && seen.add(changes(rules, times.get(0), times.get(times.size() - 1)))) {
                zones.add(ZoneId.of(id));
            }
        }
        return zones;
    }

    /** When a zone moves its clock by an hour on this day, forward or back, if it does. */
    static Optional<ZoneOffsetTransition> on(LocalDate day, ZoneId zone) {
        return Optional.ofNullable(
                        zone.getRules().nextTransition(day.atStartOfDay(zone).toInstant()))
                .filter(change -> change.getDateTimeBefore().toLocalDate().equals(day)
                        && change.getDuration().abs().toSeconds() == HOUR);
    }

    /** A time inside each hour that is skipped or repeated. */
    private static List<LocalDateTime> jumps(List<LocalDateTime> times, long step) {
        List<LocalDateTime> jumps = new ArrayList<>();
        for (int i = 1; i < times.size() && jumps.size() < MOST_JUMPS; i++) {
            long advance = Duration.between(times.get(i - 1), times.get(i)).toSeconds();
            if (advance == 0 || Math.abs(advance - step) == HOUR) {
                jumps.add(times.get(i));
                jumps.add(times.get(i).minusSeconds(step));
                jumps.add(times.get(i - 1).plusSeconds(1));
            }
        }
        return jumps;
    }

    private static List<LocalDateTime> changes(ZoneRules rules, LocalDateTime first, LocalDateTime last) {
        List<LocalDateTime> changes = new ArrayList<>();
        ZoneOffsetTransition change = rules.nextTransition(first.toInstant(ZoneOffset.MAX));
        while (change != null && !change.getDateTimeBefore().isAfter(last.plusDays(1))) {
            changes.add(change.getDateTimeBefore());
            changes.add(change.getDateTimeAfter());
            change = rules.nextTransition(change.getInstant());
        }
        return changes;
    }
}
