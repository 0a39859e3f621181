package org.prepago.server.link;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.protocol.wire.MeterState;

/**
 * What a meter last said of itself. Energy is in millijoules, and {@code time} is a second by its own clock. The
 * {@code alarm} is a word such as {@code none}, {@code low} or {@code empty}.
 */
public record ReportedState(
        long time,
        long remaining,
        long accepted,
        long consumed,
        long cleared,
        long owed,
        boolean relayClosed,
        Optional<String> cutReason,
        String alarm,
        long watts,
        List<String> tampers) {
    /** Until it reports, a meter is taken to be as a new one is: empty, and so cut off. */
    public static final ReportedState NEW =
            new ReportedState(0, 0, 0, 0, 0, 0, false, Optional.empty(), "empty", 0, List.of());

    /** Nothing if the stored bytes are damaged, so that one such report doesn't hide every other meter. */
    public static Optional<ReportedState> ifReadable(byte[] stored) {
        try {
            return Optional.of(of(MeterState.parseFrom(stored)));
        } catch (InvalidProtocolBufferException damaged) {
            return Optional.empty();
        }
    }

    static ReportedState of(MeterState state) {
        return new ReportedState(
                state.getTime(),
                state.getRemaining(),
                state.getAccepted(),
                state.getConsumed(),
                state.getCleared(),
                state.getOwed(),
                state.getRelayClosed(),
                Optional.of(state.getCutReason()).filter(reason -> !reason.isEmpty()),
                state.getAlarm().name().replace("ALARM_", "").toLowerCase(Locale.ROOT),
                Integer.toUnsignedLong(state.getWatts()),
                state.getTampersList());
    }
}
