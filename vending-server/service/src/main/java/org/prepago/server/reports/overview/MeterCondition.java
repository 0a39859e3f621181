package org.prepago.server.reports.overview;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.prepago.server.link.ReportedState;

/** What an operator looks for among meters. One meter can be in several. */
public enum MeterCondition {
    ONLINE,
    OFFLINE,
    /** Its credit is low or has ended, and it still has a supply. */
    LOW,
    CUT,
    /** It has a tamper latched, or something about it disagrees with the books. */
    ALARM;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A meter that has never reported is neither low nor cut off. */
    public static Set<MeterCondition> of(boolean online, Optional<ReportedState> state, boolean flagged) {
        Set<MeterCondition> all = EnumSet.of(online ? ONLINE : OFFLINE);
        state.ifPresent(known -> {
            if (!known.relayClosed()) all.add(CUT);
            else if (known.alarm().equals("low") || known.alarm().equals("empty")) all.add(LOW);
            if (!known.tampers().isEmpty()) all.add(ALARM);
        });
        if (flagged) all.add(ALARM);
        return all;
    }
}
