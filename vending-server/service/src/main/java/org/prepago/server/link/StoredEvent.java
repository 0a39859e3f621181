package org.prepago.server.link;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.time.Instant;
import org.prepago.protocol.wire.Event;
import org.prepago.server.store.Row;

/**
 * An event as the server keeps it.
 *
 * @param serial its place among the meter's events
 * @param receivedAt by the billing clock
 * @param event as the meter sent it
 */
public record StoredEvent(long serial, Instant receivedAt, Event event) {
    private static final long LATEST_SECOND = 1L << 36;

    public static String kindOf(Event event) {
        return switch (event.getBodyCase()) {
            case COMMAND_ANSWER -> "answer";
            case TOKEN_TYPED -> "token";
            case LOG_ENTRY -> "log";
            case READINGS -> "readings";
            case LOAD_PROFILE -> "load-profile";
            case BODY_NOT_SET -> "unknown";
        };
    }

    /** A meter's own time, which may be anything at all, as ISO 8601. */
    public static String timeOf(long second) {
        return Instant.ofEpochSecond(
                        Math.max(Instant.MIN.getEpochSecond(), Math.min(second, Instant.MAX.getEpochSecond())))
                .toString();
    }

    /** Whether a time by a meter's own clock makes any sense. */
    public static boolean isPlausible(long second) {
        return second > 0 && second < LATEST_SECOND;
    }

    public static StoredEvent read(Row row) {
        return new StoredEvent(
                row.number("serial"), row.instant("received_at"), parse(Event.parser(), row.bytes("body")));
    }

    static <T> T parse(Parser<T> parser, byte[] stored) {
        try {
            return parser.parseFrom(stored);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("a meter's stored report is damaged", e);
        }
    }
}
