package org.prepago.server.link;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.prepago.protocol.link.ReportSeconds;
import org.prepago.protocol.wire.Status;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Listeners;

/**
 * Whether a meter is connected, judged by real time and never by the billing clock. It stands in the meter's report, so
 * that a routine status changes only that row.
 *
 * @param onlineUntil when the meter stops counting as online unless it is heard from
 * @param silence for how many seconds it was taken to be online when it was last heard; none once it has left
 */
public record Presence(Instant onlineUntil, long silence) {
    static final Presence LEFT = new Presence(Instant.EPOCH, 0);

    /** {@link #isConnected}, as a condition on a row of reports. Its one parameter is the real time's second. */
    public static final String IS_CONNECTED = "online_until - ? BETWEEN 1 AND 2 * silence";

    static Presence after(Status status, Instant realNow) {
        return new Presence(Instant.ofEpochSecond(realNow.getEpochSecond() + silenceOf(status)), silenceOf(status));
    }

    // Two and a half of the intervals that the meter says it keeps, so that one status may be lost.
    private static long silenceOf(Status status) {
        return 5L * ReportSeconds.meantBy(status.getReportSeconds()) / 2;
    }

    boolean hasLeft() {
        return silence == 0;
    }

    private boolean isOnline(Instant realNow) {
        return realNow.isBefore(onlineUntil);
    }

    /**
     * What operators are told. A meter whose time as online ends too far ahead was last heard under a clock that ran fast.
     * It is still sent its messages, in case it is there.
     */
    public boolean isConnected(Instant realNow) {
        return isOnline(realNow) && !onlineUntil.isAfter(realNow.plusSeconds(2 * silence));
    }

    /** Whether it is connected, and has reported as lately as one would have that reports each minute. */
    public boolean hasJustReported(Instant realNow) {
        long usualSilence = silenceOf(Status.getDefaultInstance());
        return isConnected(realNow) && realNow.isBefore(onlineUntil.plusSeconds(usualSilence - silence));
    }

    /** A condition on the meter in a column, for another table's query. Its one parameter is the real time's second. */
    public static String isOnline(String column) {
        return "EXISTS (SELECT 1 FROM reports p WHERE p.meter = " + column + " AND p.online_until > ?)";
    }

    public static void left(Transaction tx, String meter) {
        tx.update("UPDATE reports SET online_until = 0, silence = 0 WHERE meter = ?", meter);
        Listeners.set(tx, Map.of(meter, false));
    }

    /** For when the broker itself has just started, and so has no connections. */
    public static int everyoneLeft(Transaction tx) {
        tx.update("UPDATE reports SET online_until = 0, silence = 0 WHERE silence > 0");
        return Listeners.clear(tx);
    }

    /** In the order of their numbers. */
    static List<String> onlineWithMessagesWaiting(Transaction tx, Instant realNow, String after, int limit) {
        return tx.list(
                "SELECT w.meter FROM (" + Listeners.WITH_MESSAGES_WAITING + ") AS w WHERE w.meter > ? AND "
                        + isOnline("w.meter") + " ORDER BY w.meter LIMIT ?",
                row -> row.text("meter"),
                after,
                realNow.getEpochSecond(),
                limit);
    }
}
