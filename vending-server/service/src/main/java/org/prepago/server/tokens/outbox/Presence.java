package org.prepago.server.tokens.outbox;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.prepago.protocol.link.ReportSeconds;
import org.prepago.protocol.wire.Status;
import org.prepago.server.store.BulkRows;
import org.prepago.server.store.Transaction;

/** Whether a meter is connected, judged by real time and never by the billing clock. */
public final class Presence {
    /** The silence that is allowed to a meter that has gone. */
    public static final long LEFT = 0;

    /** Word for word as in the index, or SQLite would not use it. */
    public static final String HAS_MESSAGES_WAITING = "acknowledged < last_number AND silence > 0";

    /** {@link OutboxHead#isConnected}, as a condition on a row of outbox_heads. Its one parameter is the real time's second. */
    public static final String IS_CONNECTED = "online_until - ? BETWEEN 1 AND 2 * silence";

    private Presence() {}

    /** In seconds: two and a half of the intervals that the meter says it keeps, so that one status may be lost. */
    public static long silenceOf(Status status) {
        return 5L * ReportSeconds.meantBy(status.getReportSeconds()) / 2;
    }

    /** A condition on the meter in a column, for another table's query. Its one parameter is the real time's second. */
    public static String isOnline(String column) {
        return "EXISTS (SELECT 1 FROM outbox_heads h WHERE h.meter = " + column + " AND h.online_until > ?)";
    }

    public static void heard(Transaction tx, String meter, Status status, Instant realNow) {
        set(tx, Map.of(meter, silenceOf(status)), realNow);
    }

    public static void left(Transaction tx, String meter) {
        set(tx, Map.of(meter, LEFT), Instant.EPOCH);
    }

    /** @param silences for how long, from now, each meter counts as online */
    public static void set(Transaction tx, Map<String, Long> silences, Instant realNow) {
        new BulkRows<>(silences.entrySet())
                .text("meter", Map.Entry::getKey)
                .number("silence", Map.Entry::getValue)
                .number(
                        "online_until",
                        each -> each.getValue() == LEFT ? 0 : realNow.getEpochSecond() + each.getValue())
                .update(
                        tx,
                        "UPDATE outbox_heads SET silence = v.silence, online_until = v.online_until FROM {rows}"
                                + " WHERE outbox_heads.meter = v.meter");
    }

    /** For when the broker itself has just started, and so has no connections. */
    public static int everyoneLeft(Transaction tx) {
        return tx.update("UPDATE outbox_heads SET online_until = 0, silence = 0 WHERE online_until > 0");
    }

    /** In the order of their numbers. */
    public static List<String> onlineWithMessagesWaiting(Transaction tx, Instant realNow, String after, int limit) {
        return tx.list(
                "SELECT meter FROM outbox_heads WHERE " + HAS_MESSAGES_WAITING
                        + " AND online_until > ? AND meter > ? ORDER BY meter LIMIT ?",
                row -> row.text("meter"),
                realNow.getEpochSecond(),
                after,
                limit);
    }
}
