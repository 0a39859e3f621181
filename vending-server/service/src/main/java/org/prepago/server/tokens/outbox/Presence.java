package org.prepago.server.tokens.outbox;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.prepago.server.store.Transaction;

/** Whether a meter is connected, judged by real time and never by the billing clock. */
public final class Presence {
    private static final Duration SILENCE = Duration.ofSeconds(150);

    /** A meter whose time as online ends later than this was last heard under a clock that ran ahead. */
    public static final Duration FARTHEST = SILENCE.multipliedBy(2);

    private Presence() {}

    /** What operators are told. Parcels are still sent to a meter that was heard ahead of the clock, in case it is there. */
    public static boolean isConnected(Instant onlineUntil, Instant realNow) {
        return onlineUntil.isAfter(realNow) && !onlineUntil.isAfter(realNow.plus(FARTHEST));
    }

    /** A condition on the meter in a column, for another table's query. Its one parameter is the real time's second. */
    public static String isOnline(String column) {
        return "EXISTS (SELECT 1 FROM outbox_heads h WHERE h.meter = " + column + " AND h.online_until > ?)";
    }

    public static void heard(Transaction tx, String meter, Instant realNow) {
        tx.update(
                "UPDATE outbox_heads SET online_until = ? WHERE meter = ?",
                realNow.plus(SILENCE).getEpochSecond(),
                meter);
    }

    public static void left(Transaction tx, String meter) {
        tx.update("UPDATE outbox_heads SET online_until = 0 WHERE meter = ?", meter);
    }

    /** For when the broker itself has just started, and so has no connections. */
    public static int everyoneLeft(Transaction tx) {
        return tx.update("UPDATE outbox_heads SET online_until = 0 WHERE online_until > 0");
    }

    public static List<String> onlineWithMessagesWaiting(Transaction tx, Instant realNow) {
        return tx.list(
                "SELECT meter FROM outbox_heads WHERE acknowledged < last_number AND online_until > 0 AND online_until > ?",
                row -> row.text("meter"),
                realNow.getEpochSecond());
    }
}
