package org.prepago.tools.client;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Repeats a request that has an idempotency key, for as long as its outcome is in doubt. */
final class Retries {
    // Together they outlast a server's restart.
    private static final List<Duration> PAUSES = Stream.of(100, 400, 1500, 3000, 5000, 10_000)
            .map(Duration::ofMillis)
            .toList();
    private static final Duration TIME_OUT = Duration.ofMinutes(1);

    private Retries() {}

    /** If the doubt lasts, it throws the failure that caused it, since a later 503 would say that nothing was done. */
    static <T> T untilSettled(Supplier<T> request) {
        long began = System.nanoTime();
        try {
            return request.get();
        } catch (ServerException doubt) {
            if (!doubt.leavesOutcomeUnknown() || !doubt.wasSent()) throw doubt;
            for (Duration pause : PAUSES) {
                if (System.nanoTime() - began > TIME_OUT.toNanos() || !sleep(pause)) break;
                try {
                    return request.get();
                } catch (ServerException later) {
                    if (isBeforeTheKey(later)) break;
                    if (!later.isPassing()) throw later;
                }
            }
            throw doubt;
        }
    }

    private static boolean isBeforeTheKey(ServerException refusal) {
        return List.of(ServerException.NOT_TRUSTED, 401, 403).contains(refusal.status());
    }

    private static boolean sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
