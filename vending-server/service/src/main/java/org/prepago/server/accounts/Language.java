package org.prepago.server.accounts;

import java.util.Locale;
import org.prepago.server.store.Refusal;

/** The languages of receipts and messages. */
public enum Language {
    ES,
    EN;

    public static Language ofWord(String word) {
        for (Language language : values()) {
            if (language.word().equalsIgnoreCase(word)) return language;
        }
        throw Refusal.invalid("language must be es or en, not " + Refusal.quote(word));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Chooses between the Spanish and the English of one phrase. */
    public <T> T pick(T spanish, T english) {
        return this == ES ? spanish : english;
    }

    /** A plain decimal, with this language's decimal mark. */
    public String number(String plain) {
        return this == ES ? plain.replace('.', ',') : plain;
    }
}
