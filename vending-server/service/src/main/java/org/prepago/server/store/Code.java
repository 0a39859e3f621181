package org.prepago.server.store;

import java.util.Locale;

/** The stable codes of refusals. */
public enum Code {
    INVALID_REQUEST,
    /** An ISO 8583 message that breaks the field map. */
    MALFORMED,
    UNAUTHENTICATED,
    FORBIDDEN,
    NOT_FOUND,
    UNKNOWN_METER,
    UNKNOWN_PURCHASE,
    UNKNOWN_TARIFF,
    METHOD_NOT_ALLOWED,
    METER_EXISTS,
    ALREADY_EXISTS,
    SELLING_BLOCKED,
    CONTRACT_CLOSED,
    METER_REPLACED,
    /** The meter is vacant, in stock or void. */
    METER_NOT_IN_SERVICE,
    NOT_ALLOWED_BY_REGULATION,
    PRICE_CHANGED,
    CLOCK_BEHIND,
    KEY_UNUSABLE,
    /** The server lacks the EA07 tables that a meter needs. */
    TABLES_MISSING,
    WRONG_STATUS,
    MONTH_NOT_ENDED,
    TOO_LARGE,
    TOO_SLOW,
    IDEMPOTENCY_KEY_REUSED,
    INSUFFICIENT_AMOUNT,
    INSUFFICIENT_FLOAT,
    OVER_LIMIT,
    TOO_MANY_REQUESTS,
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
