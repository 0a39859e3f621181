package org.prepago.server.webhooks;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prepago.server.store.Transaction;

/** When a message that was not taken is sent again. */
final class Retries {
    private static final List<Duration> PAUSES = Stream.of(
                    "1s", "5s", "30s", "5m", "30m", "2h", "5h", "10h", "14h", "20h", "24h")
            .map(pause -> Duration.parse("PT" + pause))
            .toList();
    // It covers a message's lease, and the difference between two servers' clocks.
    private static final Duration MARGIN = Duration.ofMinutes(2);
    private static final String DUE_TOO_LATE = IntStream.range(0, PAUSES.size())
            .mapToObj(i -> " WHEN " + (i + 1) + " THEN " + PAUSES.get(i).toSeconds())
            .collect(Collectors.joining("", " WHERE due - CASE attempts", " ELSE 0 END > ?"));

    private Retries() {}

    /** Empty once the message is to be given up. */
    static Optional<Duration> pauseAfter(int failures) {
        return failures > PAUSES.size() ? Optional.empty() : Optional.of(PAUSES.get(failures - 1));
    }

    /** Whether any wait began at a time that has not come, as it does under a clock that runs ahead. */
    static boolean anyAhead(Transaction tx, Instant now) {
        long latest = now.plus(MARGIN).getEpochSecond();
        return tx.first(
                        "SELECT 1 FROM notifications" + DUE_TOO_LATE
                                + " UNION ALL SELECT 1 FROM webhook_pauses WHERE began > ? LIMIT 1",
                        row -> true,
                        latest,
                        latest)
                .isPresent();
    }

    /** Ends those waits, which would otherwise last until the clock had caught up. */
    static int endThoseAhead(Transaction tx, Instant now) {
        long latest = now.plus(MARGIN).getEpochSecond();
        return tx.update("UPDATE notifications SET due = 0" + DUE_TOO_LATE, latest)
                + tx.update("DELETE FROM webhook_pauses WHERE began > ?", latest);
    }
}
