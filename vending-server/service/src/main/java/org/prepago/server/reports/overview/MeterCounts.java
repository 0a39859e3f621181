package org.prepago.server.reports.overview;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.prepago.server.store.Slice;

/** How many of the meters that are installed at one moment are in each condition. */
public final class MeterCounts {
    /** So many alarms are kept with the counts, since the overview shows the first of them each time that it is loaded. */
    static final int FIRST_ALARMS = 200;

    private final Map<MeterCondition, Long> counts = new EnumMap<>(MeterCondition.class);
    private final Slice<String> alarms;

    MeterCounts(MetersInCondition.Finder meters) {
        alarms = meters.of(MeterCondition.ALARM).page(0, FIRST_ALARMS);
        for (MeterCondition condition : MeterCondition.values()) {
            counts.put(
                    condition,
                    condition == MeterCondition.ALARM
                            ? alarms.total()
                            : meters.of(condition).query().count(meters.tx()));
        }
    }

    public int total() {
        return count(MeterCondition.ONLINE) + count(MeterCondition.OFFLINE);
    }

    public int count(MeterCondition standing) {
        return Math.toIntExact(Objects.requireNonNull(counts.get(standing)));
    }

    /** Tampering comes first. The page must lie within {@link #FIRST_ALARMS}. */
    Slice<String> alarms(int skipped, int limit) {
        return new Slice<>(Slice.of(alarms.items(), skipped, limit).items(), skipped, alarms.total());
    }
}
