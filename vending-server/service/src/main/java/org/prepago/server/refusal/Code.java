package org.prepago.server.refusal;

import java.util.Locale;

/** The stable codes of refusals. */
public enum Code {
    INVALID_REQUEST,
    UNAUTHENTICATED,
    NOT_FOUND,
    UNKNOWN_METER,
    UNKNOWN_PURCHASE,
    UNKNOWN_TARIFF,
    METHOD_NOT_ALLOWED,
    METER_EXISTS,
    PRICE_CHANGED,
    CLOCK_BEHIND,
    KEY_UNUSABLE,
    WRONG_STATUS,
    TOO_LARGE,
    IDEMPOTENCY_KEY_REUSED,
    INSUFFICIENT_AMOUNT,
    DATE_NOT_COVERED,
    NOT_ALLOWED_BY_TARIFF,
    CHANGES_THE_PAST,
    OUTCOME_UNKNOWN,
    UNAVAILABLE;

    /** As clients see it: {@code unknown-meter}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
