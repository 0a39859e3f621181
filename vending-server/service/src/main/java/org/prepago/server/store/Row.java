package org.prepago.server.store;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The current row of a result. */
public interface Row {
    /** A {@code Long}, a {@code String}, a {@code byte[]}, or whatever else a damaged row holds. */
    @Nullable
    Object value(String column);

    /** Fails on null: where a column may have none, use {@link #optionalNumber}. */
    long number(String column);

    Optional<String> optionalText(String column);

    Optional<byte[]> optionalBytes(String column);

    default int integer(String column) {
        return Math.toIntExact(number(column));
    }

    default boolean flag(String column) {
        return number(column) != 0;
    }

    default Optional<Long> optionalNumber(String column) {
        return value(column) == null ? Optional.empty() : Optional.of(number(column));
    }

    default Instant instant(String column) {
        return Instant.ofEpochSecond(number(column));
    }

    default String text(String column) {
        return optionalText(column).orElseThrow(() -> new IllegalStateException(column + " is null"));
    }

    default byte[] bytes(String column) {
        return optionalBytes(column).orElseThrow(() -> new IllegalStateException(column + " is null"));
    }
}
