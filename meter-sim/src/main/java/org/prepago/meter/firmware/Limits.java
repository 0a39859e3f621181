package org.prepago.meter.firmware;

/**
 * The limits that a token or the server can change. In the meter's state, one that never was changed is {@link #UNSET},
 * and the factory's applies.
 */
record Limits(long powerWatts, long unbalanceWatts, long low, long veryLow) {
    static final long UNSET = -1;
    static final Limits NONE = new Limits(UNSET, UNSET, UNSET, UNSET);

    /** These, with the gaps filled from {@code others}. */
    Limits or(Limits others) {
        if (powerWatts == UNSET && unbalanceWatts == UNSET && low == UNSET && veryLow == UNSET) {
            return others;
        }
        return new Limits(
                powerWatts == UNSET ? others.powerWatts : powerWatts,
                unbalanceWatts == UNSET ? others.unbalanceWatts : unbalanceWatts,
                low == UNSET ? others.low : low,
                veryLow == UNSET ? others.veryLow : veryLow);
    }

    CreditLevel levelOf(long balance) {
        if (balance <= 0) {
            return CreditLevel.EMPTY;
        }
        if (balance > low) {
            return CreditLevel.ENOUGH;
        }
        return balance > veryLow ? CreditLevel.LOW : CreditLevel.VERY_LOW;
    }
}
