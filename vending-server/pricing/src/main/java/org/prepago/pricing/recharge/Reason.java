package org.prepago.pricing.recharge;

/** Why an order is refused. */
public enum Reason {
    /** More money or more energy would do. */
    INSUFFICIENT_AMOUNT,
    /** Zero, negative, not a multiple of 0.1 kWh, in another currency, or above the limit for one sale. */
    INVALID_AMOUNT
}
