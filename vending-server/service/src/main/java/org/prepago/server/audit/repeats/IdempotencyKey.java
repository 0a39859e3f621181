package org.prepago.server.audit.repeats;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * A key has two spellings: bare, and as a quoted string of RFC 9651. Earlier releases stored whichever was sent, so a
 * search must try both.
 *
 * @param sent as the caller spelt it
 */
public record IdempotencyKey(String sent) {
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]++|\\\\[\"\\\\])*+\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

    /** The key itself, without the quotes and escapes of its spelling. */
    public String value() {
        return isQuoted(sent)
                ? ESCAPE.matcher(sent.substring(1, sent.length() - 1)).replaceAll("$1")
                : sent;
    }

    /** The one spelling that is stored now. It is bare, unless that would read as another key in quotes. */
    public String stored() {
        String value = value();
        return isQuoted(value) ? sent : value;
    }

    public String otherSpelling() {
        return isQuoted(sent) ? stored() : '"' + sent.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Where an earlier release took the two spellings for two requests, each still finds its own. */
    public <T> Optional<T> find(Function<String, Optional<T>> bySpelling) {
        return bySpelling.apply(sent).or(() -> bySpelling.apply(otherSpelling()));
    }

    /**
     * What an earlier request with this key stored, if there was one. The caller holds a lock that covers the key.
     *
     * @param query takes the owner's values, and then the key
     * @param isSame whether a row came from the same request as this one
     * @throws Refusal if the key was used for a different request
     */
    public <T> Optional<T> earlier(
            Transaction tx, String query, Predicate<Row> isSame, Function<Row, T> reader, String... owner) {
        return find(spelling -> tx.first(
                query,
                row -> {
                    if (!isSame.test(row)) throw Refusal.keyReused(sent);
                    return reader.apply(row);
                },
                Stream.concat(Stream.of(owner), Stream.of(spelling)).toArray()));
    }

    private static boolean isQuoted(String text) {
        return QUOTED.matcher(text).matches();
    }
}
