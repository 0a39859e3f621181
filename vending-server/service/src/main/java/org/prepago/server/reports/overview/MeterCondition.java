package org.prepago.server.reports.overview;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.prepago.server.link.ReportedState;
import org.prepago.server.link.Standing;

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
        long standing = state.map(Standing::of).orElse(0L);
        if ((standing & Standing.CUT) != 0) all.add(CUT);
        if ((standing & Standing.LOW) != 0) all.add(LOW);
        if (flagged || (standing & Standing.TAMPERED) != 0) all.add(ALARM);
        return all;
    }
}
