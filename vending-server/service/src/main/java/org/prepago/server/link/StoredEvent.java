package org.prepago.server.link;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.wire.CommandAnswer;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LoadProfile;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.protocol.wire.Readings;
import org.prepago.protocol.wire.TokenEntry;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * An event as the server keeps it. Its {@code kind} says which of its parts it has.
 *
 * @param serial its place among the meter's events
 * @param receivedAt by the billing clock
 * @param time a second by the meter's own clock
 * @param token one that was typed, or the pushed one that {@code answer} is about
 */
public record StoredEvent(
        long serial,
        Instant receivedAt,
        String kind,
        long time,
        Optional<Log> log,
        Optional<Answer> answer,
        Optional<Token> token,
        Optional<List<Register>> registers,
        Optional<LoadBlock> load) {
    private static final long LATEST_SECOND = 1L << 36;
    private static final int MAX_DECIMALS = 18;

    /** An entry of the meter's own log. */
    public record Log(String code, String detail) {}

    /** What came of a message from the outbox. */
    public record Answer(String message, String result) {}

    /** What the meter made of a token. The credit is in millijoules. */
    public record Token(String result, String kind, long credit, Optional<Integer> identifier) {}

    /** One register's reading. */
    public record Register(String obis, BigDecimal value, String unit) {}

    /** The millijoules used, and sent to the grid, in each of some intervals that follow one another. */
    public record LoadBlock(
            long start, int intervalSeconds, long consumedBefore, List<Long> consumed, List<Long> exported) {
        /** A block with no export lists none. */
        public long exportedIn(int interval) {
            return interval < exported.size() ? exported.get(interval) : 0;
        }
    }

    static String kindOf(Event event) {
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

    /** The entries of a meter's own log after a serial, oldest first. */
    public static List<Log> logAfter(Transaction tx, String meter, long serial) {
        return tx
                .list(
                        "SELECT * FROM meter_events WHERE meter = ? AND serial > ? AND kind = 'log' ORDER BY serial",
                        StoredEvent::read,
                        meter,
                        serial)
                .stream()
                .flatMap(event -> event.log().stream())
                .toList();
    }

    public static StoredEvent read(Row row) {
        return of(row.number("serial"), row.instant("received_at"), parse(Event.parser(), row.bytes("body")));
    }

    public static StoredEvent of(long serial, Instant receivedAt, Event event) {
        LogEntry log = event.getLogEntry();
        CommandAnswer answer = event.getCommandAnswer();
        TokenEntry token = event.hasTokenTyped() ? event.getTokenTyped() : answer.getToken();
        LoadProfile load = event.getLoadProfile();
        return new StoredEvent(
                serial,
                receivedAt,
                kindOf(event),
                event.getTime(),
                when(event.hasLogEntry(), new Log(log.getCode(), log.getDetail())),
                when(event.hasCommandAnswer(), new Answer(answer.getCommandId(), answer.getResult())),
                when(
                        event.hasTokenTyped() || answer.hasToken(),
                        new Token(
                                token.getResult(),
                                token.getKind(),
                                token.getCredit(),
                                when(token.hasIdentifier(), token.getIdentifier()))),
                when(event.hasReadings(), registers(event.getReadings())),
                when(
                        event.hasLoadProfile(),
                        new LoadBlock(
                                load.getStart(),
                                load.getIntervalSeconds(),
                                load.getConsumedBefore(),
                                load.getConsumedList(),
                                load.getExportedList())));
    }

    private static List<Register> registers(Readings readings) {
        return readings.getRegistersList().stream()
                .map(register -> {
                    int decimals = (int) Math.min(Integer.toUnsignedLong(register.getDecimals()), MAX_DECIMALS);
                    return new Register(
                            register.getObis(), BigDecimal.valueOf(register.getValue(), decimals), register.getUnit());
                })
                .toList();
    }

    private static <T> Optional<T> when(boolean present, T part) {
        return present ? Optional.of(part) : Optional.empty();
    }

    static <T> T parse(Parser<T> parser, byte[] stored) {
        try {
            return parser.parseFrom(stored);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("a meter's stored report is damaged", e);
        }
    }
}
