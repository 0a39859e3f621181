package org.prepago.server.link;

import java.util.Optional;
import org.prepago.protocol.wire.Alarm;
import org.prepago.protocol.wire.MeterState;

/** What is amiss in a meter's last state, as the bits of {@code reports.standing}, so that SQL can find such meters. */
public final class Standing {
    /** Its credit is low or has ended, and it still has a supply. */
    public static final long LOW = 1;

    public static final long CUT = 2;
    public static final long TAMPERED = 4;

    /** An earlier release stored the state, which must be read to tell. */
    public static final long UNKNOWN = 8;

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

    private static long of(boolean relayClosed, boolean low, boolean tampered) {
        return (relayClosed ? (low ? LOW : 0) : CUT) | (tampered ? TAMPERED : 0);
    }
}
