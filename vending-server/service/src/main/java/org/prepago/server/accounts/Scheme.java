package org.prepago.server.accounts;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.store.Refusal;

/** The kind of token that a meter takes. Each has its {@code TokenScheme} in the package {@code tokens}. */
public enum Scheme {
    STS("STS", false),
    OPENPAYGO("OpenPAYGO", true);

    private final String title;
    private final boolean keepsCount;

    Scheme(String title, boolean keepsCount) {
        this.title = title;
        this.keepsCount = keepsCount;
    }

    public static Scheme ofWord(String word) {
        for (Scheme scheme : values()) {
            if (scheme.word().equalsIgnoreCase(word)) return scheme;
        }
        String known = Stream.of(values()).map(Scheme::word).collect(Collectors.joining(" or "));
        throw Refusal.invalid("scheme must be " + known + ", not " + Refusal.quote(word));
    }

    /** As a sentence names it. */
    public String title() {
        return title;
    }

    /**
     * Whether its tokens are numbered by a count that the device keeps too. The server must then follow that count, a
     * restore leaves it unknown, and the device also says "used" of a token that it skipped too long ago.
     */
    public boolean keepsCount() {
        return keepsCount;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
