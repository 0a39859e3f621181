package org.prepago.server.accounts;

import java.util.Locale;
import org.prepago.server.store.Refusal;

/** The kind of token that a meter takes. */
public enum Scheme {
    STS,
    OPENPAYGO;

    public static Scheme ofWord(String word) {
        for (Scheme scheme : values()) {
            if (scheme.word().equalsIgnoreCase(word)) return scheme;
        }
        throw Refusal.invalid("scheme must be sts or openpaygo, not " + Refusal.quote(word));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
