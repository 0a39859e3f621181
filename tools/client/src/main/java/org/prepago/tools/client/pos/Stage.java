package org.prepago.tools.client.pos;

import java.util.Locale;

/** Where a sale stands, as far as the terminal knows. */
public enum Stage {
    /** The purchase may have been sent. */
    SELLING,
    /** It is sold, and the customer may not have the token. */
    PRINTING,
    /** It was refused, and the server has yet to promise that no stray copy of the request will be sold. */
    WITHDRAWING,
    CONFIRMING,
    REVERSING,
    PENDING,
    CONFIRMED,
    REVERSED,
    NOT_SOLD;

    static Stage ofWord(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the terminal has nothing more to send. */
    boolean isFinished() {
        return compareTo(PENDING) >= 0;
    }

    /** Whether a customer is still waiting to hear of the purchase. */
    public boolean keepsCustomerWaiting() {
        return this == SELLING || this == PRINTING || this == WITHDRAWING;
    }
}
