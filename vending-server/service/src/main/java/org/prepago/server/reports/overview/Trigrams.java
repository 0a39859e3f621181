package org.prepago.server.reports.overview;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prepago.server.store.Transaction;

/** Narrows a search by the index of every three characters in a row, which finds any part of a word. */
final class Trigrams {
    private static final int LENGTH = 3;
    // These bound only the SQL. Whoever asked still checks every row against all that was typed.
    private static final int MOST_PARTS = 8;
    private static final int LONGEST_PART = 40;

    private Trigrams() {}

    /** A condition on {@code search_texts t}, which holds at least wherever its words contain all these folded texts. */
    static Query containing(Transaction tx, Stream<String> texts) {
        List<String> parts = texts.flatMap(text -> Stream.of(text.split("[\\s\\x00]+", -1)))
                .filter(part -> !part.isEmpty())
                .map(part -> new String(
                        part.codePoints().limit(LONGEST_PART).toArray(), 0, Math.min(LONGEST_PART, length(part))))
                .distinct()
                .sorted(Comparator.comparingInt(Trigrams::length).reversed())
                .limit(MOST_PARTS)
                .toList();
        Query condition = parts.isEmpty() || length(parts.get(0)) < LENGTH ? Query.of("1 = 1") : byIndex(tx, parts);
        for (String part : parts)
            condition = condition.then(" AND t.words LIKE ? ESCAPE '!'", "%" + part.replaceAll("[!%_]", "!$0") + "%");
        return condition;
    }

    private static Query byIndex(Transaction tx, List<String> parts) {
        if (tx.isPostgres()) {
            // A scan of the table, or a bitmap that outgrows its memory, would work out every row's trigrams again.
            tx.update("SET LOCAL enable_seqscan = off; SET LOCAL work_mem = '32MB'; SET LOCAL jit = off");
            return Query.of("trigrams_of(t.words) @> trigrams_of(?)", String.join(" ", parts));
        }
        // Folding leaves no quotation mark.
        return Query.of(
                "t.id IN (SELECT rowid FROM search_trigrams WHERE search_trigrams MATCH ?)",
                parts.stream().flatMap(Trigrams::of).distinct().collect(Collectors.joining("\" \"", "\"", "\"")));
    }

    private static Stream<String> of(String part) {
        int[] characters = part.codePoints().toArray();
        return IntStream.rangeClosed(0, characters.length - LENGTH).mapToObj(at -> new String(characters, at, LENGTH));
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
