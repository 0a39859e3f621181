package org.prepago.server.overview;

import java.util.Currency;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;

/** Sales, less the reversals made in the same time. */
public record Takings(long sales, Money charged, Energy energy) {
    static Takings none(Currency currency) {
        return new Takings(0, Money.zero(currency), Energy.ZERO);
    }

    Takings plus(Takings other) {
        return new Takings(sales + other.sales, charged.plus(other.charged), energy.plus(other.energy));
    }
}
