package org.prepago.tools.cli.token.check;

import java.util.Locale;

/** What is the matter with a row, if anything. */
public enum Verdict {
    OK,
    WRONG_AMOUNT,
    DUPLICATE,
    INVALID,
    UNSUPPORTED,
    KEY_EXPIRED,
    DEFAULT_KEY,
    WRONG_METER,
    UNKNOWN_METER,
    MISSING,
    DAMAGED,
    UNREADABLE;

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
