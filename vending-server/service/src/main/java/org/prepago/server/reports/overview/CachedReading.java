package org.prepago.server.reports.overview;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * A costly reading that is shared for a while: twenty times as long as it took, so that a small installation is seen
 * almost live and a large one spends at most a twentieth of a reader on it.
 */
final class CachedReading<T> {
    private static final int REST = 20;
    private static final Duration LEAST_LIFE = Duration.ofMillis(250);
    // Up to this many lives old, it is still given while the next one is read.
    private static final int LIVES = 3;

    private final Supplier<CompletableFuture<T>> reader;
    private final InstantSource realTime;
    private Optional<Reading<T>> last = Optional.empty();
    private Optional<CompletableFuture<T>> underWay = Optional.empty();

    private record Reading<T>(T value, Instant at, Duration life) {
        boolean isWithin(int lives, Instant now) {
            return !now.isBefore(at) && now.isBefore(at.plus(life.multipliedBy(lives)));
        }
    }

    CachedReading(Supplier<CompletableFuture<T>> reader, InstantSource realTime) {
        this.reader = reader;
        this.realTime = realTime;
    }

    synchronized CompletableFuture<T> get() {
        Instant now = realTime.instant();
        Optional<Reading<T>> usable = last.filter(reading -> reading.isWithin(LIVES, now));
        boolean fresh = usable.filter(reading -> reading.isWithin(1, now)).isPresent();
        if (!fresh && underWay.filter(reading -> !reading.isDone()).isEmpty()) {
            underWay = Optional.of(reader.get().thenApply(value -> keep(value, now)));
        }
        return usable.map(reading -> CompletableFuture.completedFuture(reading.value()))
                .orElseGet(underWay::orElseThrow);
    }

    private synchronized T keep(T value, Instant began) {
        Instant now = realTime.instant();
        Duration life =
                Collections.max(List.of(LEAST_LIFE, Duration.between(began, now).multipliedBy(REST)));
        last = Optional.of(new Reading<>(value, now, life));
        return value;
    }
}
