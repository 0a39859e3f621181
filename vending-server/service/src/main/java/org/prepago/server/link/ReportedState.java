package org.prepago.server.link;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.protocol.image.Version;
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
        List<String> tampers,
        long exported,
        long netted,
        boolean clockLost,
        boolean flashFailed,
        Firmware firmware) {
    /** Until it reports, a meter is taken to be as a new one is: empty, and so cut off. */
    public static final ReportedState NEW = new ReportedState(
            0,
            0,
            0,
            0,
            0,
            0,
            false,
            Optional.empty(),
            "empty",
            0,
            List.of(),
            0,
            0,
            false,
            false,
            new Firmware("", "", 0));

    /**
     * @param version empty from a meter that cannot be updated
     * @param heldImage the digest, in hexadecimal, of an image that it has all or part of and has not installed
     */
    public record Firmware(String version, String heldImage, long heldBytes) {
        /** Nothing if it is not a version that an image could have. */
        public Optional<Version> comparable() {
            try {
                return Optional.of(Version.parse(version));
            } catch (IllegalArgumentException foreign) {
                return Optional.empty();
            }
        }
    }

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
                state.getTampersList(),
                state.getExported(),
                state.getNetted(),
                state.getClockLost(),
                state.getFlashFailed(),
                new Firmware(
                        state.getFirmwareVersion(),
                        HexFormat.of()
                                .formatHex(
                                        state.getFirmwareTransfer().getImage().toByteArray()),
                        Integer.toUnsignedLong(state.getFirmwareTransfer().getReceived())));
    }
}
