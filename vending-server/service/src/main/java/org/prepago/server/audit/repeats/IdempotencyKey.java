package org.prepago.server.audit.repeats;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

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

    private static boolean isQuoted(String text) {
        return QUOTED.matcher(text).matches();
    }
}
