package org.prepago.server.ledger;

import java.math.BigDecimal;
import java.util.Currency;
import org.prepago.pricing.money.Money;
import org.prepago.server.refusal.Refusal;

/** Reads a sum of money from a request. */
public final class Sums {
    // Far above any real payment, and far enough below a long's limit that no balance can overflow.
    private static final long MOST_MINOR_UNITS = 1_000_000_000_000L;

    private Sums() {}

    public static Money read(String name, BigDecimal amount, Currency currency) {
        Money sum = Refusal.ifInvalid(name, () -> Money.exact(amount, currency));
        if (sum.minor() > MOST_MINOR_UNITS)
            throw Refusal.invalid(name + " is too large: the limit is " + new Money(MOST_MINOR_UNITS, currency));
        return sum;
    }
}
