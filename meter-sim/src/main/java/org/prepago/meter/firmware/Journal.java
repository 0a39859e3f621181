package org.prepago.meter.firmware;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The latest entries of a sequence that is numbered from 1. It is immutable, and shares all but its last chunk with the
 * journal that it grew from, so that appending stays cheap.
 */
public final class Journal<T> {
    private static final int CHUNK = 32;

    private final long oldest;
    private final long newest;

    /** The number of the first chunk's first entry, which may have been dropped. */
    private final long base;

    private final Object[][] chunks;

    private Journal(long oldest, long newest, long base, Object[][] chunks) {
        this.oldest = oldest;
        this.newest = newest;
        this.base = base;
        this.chunks = chunks;
    }

    /** An empty journal whose next entry will follow {@code newest}. */
    static <T> Journal<T> emptyAfter(long newest) {
        return new Journal<>(newest + 1, newest, newest + 1, new Object[0][]);
    }

    /** The lowest number still held; one more than {@link #newest} when none is. */
    public long oldest() {
        return oldest;
    }

    /** The number of the last entry ever made, or 0. */
    public long newest() {
        return newest;
    }

    public boolean isEmpty() {
        return oldest > newest;
    }

    @SuppressWarnings("unchecked") // only append fills the chunks
    public T get(long number) {
        Objects.checkIndex(number - oldest, newest + 1 - oldest);
        int index = (int) (number - base);
        return (T) chunks[index / CHUNK][index % CHUNK];
    }

    /** The entries still held whose numbers are above {@code number}, oldest first. */
    List<T> after(long number) {
        return LongStream.rangeClosed(Math.max(oldest, number + 1), newest)
                .mapToObj(this::get)
                .toList();
    }

    /** Adds an entry, and drops the oldest if there would be more than {@code capacity}. */
    Journal<T> append(T entry, int capacity) {
        int index = (int) (newest + 1 - base);
        int last = index / CHUNK;
        Object[][] grown = Arrays.copyOf(chunks, last + 1);
        grown[last] = index % CHUNK == 0 ? new Object[1] : Arrays.copyOf(chunks[last], index % CHUNK + 1);
        grown[last][index % CHUNK] = entry;
        return new Journal<T>(oldest, newest + 1, base, grown).dropThrough(newest + 1 - capacity);
    }

    Journal<T> dropThrough(long number) {
        if (number < oldest) {
            return this;
        }
        if (number >= newest) {
            return emptyAfter(newest);
        }
        int spent = (int) (number + 1 - base) / CHUNK;
        Object[][] kept = spent == 0 ? chunks : Arrays.copyOfRange(chunks, spent, chunks.length);
        return new Journal<>(number + 1, newest, base + (long) spent * CHUNK, kept);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Journal<?> that
                && oldest == that.oldest
                && newest == that.newest
                && after(0).equals(that.after(0));
    }

    @Override
    public int hashCode() {
        return Objects.hash(oldest, newest);
    }

    @Override
    public String toString() {
        return "Journal[" + oldest + ".." + newest + "]";
    }
}
