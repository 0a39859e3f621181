package org.prepago.server.link;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.protocol.wire.Alarm;
import org.prepago.protocol.wire.MeterState;
import org.prepago.server.store.Transaction;

/** What is amiss in a meter's last state, as the bits of {@code reports.standing}, so that SQL can find such meters. */
public final class Standing {
    /** Its credit is low or has ended, and it still has a supply. */
    public static final long LOW = 1;

    public static final long CUT = 2;
    public static final long TAMPERED = 4;

    // An earlier release stored the state, which must be read to tell.
    private static final String UNKNOWN = "standing = 8";
    private static final int METERS_A_WRITE = 500;

    private Standing() {}

    static long of(Optional<MeterState> state) {
        return state.map(known -> of(
                        known.getRelayClosed(),
                        known.getAlarm() == Alarm.ALARM_LOW || known.getAlarm() == Alarm.ALARM_EMPTY,
                        known.getTampersCount() > 0))
                .orElse(0L);
    }

    public static long of(ReportedState state) {
        return of(
                state.relayClosed(),
                state.alarm().equals("low") || state.alarm().equals("empty"),
                !state.tampers().isEmpty());
    }

    /** Some of the meters whose standing an upgrade left unknown, in order, with what it is. */
    public static List<Map.Entry<String, Long>> someUnknown(Transaction tx) {
        return tx.list(
                "SELECT meter, state FROM reports WHERE (standing <> 0 OR flags <> '') AND " + UNKNOWN
                        + " ORDER BY meter LIMIT " + METERS_A_WRITE,
                row -> Map.entry(
                        row.text("meter"),
                        row.optionalBytes("state")
                                .flatMap(ReportedState::ifReadable)
                                .map(Standing::of)
                                .orElse(0L)));
    }

    /** Leaves alone a meter that has reported since it was read. Gives the number of the others. */
    public static int store(Transaction tx, List<Map.Entry<String, Long>> standings) {
        return standings.stream()
                .mapToInt(each -> tx.update(
                        "UPDATE reports SET standing = ? WHERE meter = ? AND " + UNKNOWN,
                        each.getValue(),
                        each.getKey()))
                .sum();
    }

    private static long of(boolean relayClosed, boolean low, boolean tampered) {
        return (relayClosed ? (low ? LOW : 0) : CUT) | (tampered ? TAMPERED : 0);
    }
}
