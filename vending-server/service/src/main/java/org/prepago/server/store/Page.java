package org.prepago.server.store;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Part of a long list.
 *
 * @param <T> what is listed
 * @param items this part
 * @param next where the following part starts, if there is one
 */
public record Page<T>(List<T> items, Optional<String> next) {
    /** Makes a page from a query that asked for one more than the limit, to learn whether more follow. */
    public static <T> Page<T> of(List<T> found, int limit, Function<T, ?> cursor) {
        if (found.size() <= limit) return new Page<>(found, Optional.empty());
        return new Page<>(found.subList(0, limit), Optional.of(String.valueOf(cursor.apply(found.get(limit - 1)))));
    }

    public <U> Page<U> map(Function<T, U> mapper) {
        return new Page<>(items.stream().map(mapper).toList(), next);
    }
}
