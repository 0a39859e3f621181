package org.prepago.server.store;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The current row of a result, or a row that is being added. */
public interface Row {
    /** A {@code Long}, a {@code String}, a {@code byte[]}, or whatever else a damaged row holds. */
    @Nullable
    Object value(String column);

    /** Fails on null: where a column may have none, use {@link #optionalNumber}. */
    default long number(String column) {
        if (value(column) instanceof Long number) return number;
        throw new IllegalStateException(column + " is not a whole number");
    }

    default Optional<String> optionalText(String column) {
        return Optional.ofNullable((String) value(column));
    }

    default Optional<byte[]> optionalBytes(String column) {
        return Optional.ofNullable((byte[]) value(column));
    }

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
