package org.prepago.tools.client;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How a request is repeated.
 *
 * @param pauses before each repeat; the last one serves for any further repeats
 */
public record RetryPolicy(int tries, List<Duration> pauses) {
    private static final RetryPolicy OUTLASTS_A_RESTART = new RetryPolicy(
            7,
            Stream.of(100, 400, 1500, 3000, 5000, 10_000)
                    .map(Duration::ofMillis)
                    .toList());
    private static final Duration TIME_OUT = Duration.ofMinutes(1);

    /** The pause doubles, up to 32 times the first. */
    public RetryPolicy(int tries, Duration first) {
        this(tries, Stream.of(1, 2, 4, 8, 16, 32).map(first::multipliedBy).toList());
    }

    /** Pauses before a repeat, given the number of repeats so far. False if no try is left, or on an interrupt. */
    public boolean awaitRepeat(int repeats) {
        if (repeats + 1 >= tries) return false;
        try {
            Thread.sleep(pauses.get(Math.min(repeats, pauses.size() - 1)).toMillis());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /**
     * Repeats a request that has an idempotency key, for as long as its outcome is in doubt. If the doubt lasts, it throws
     * the failure that caused it, since a later 503 would say that nothing was done.
     */
    static <T> T untilSettled(Supplier<T> request) {
        long began = System.nanoTime();
        try {
            return request.get();
        } catch (ServerException doubt) {
            if (!doubt.leavesOutcomeUnknown() || !doubt.wasSent()) throw doubt;
            int repeats = 0;
            while (System.nanoTime() - began <= TIME_OUT.toNanos() && OUTLASTS_A_RESTART.awaitRepeat(repeats++)) {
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
}
