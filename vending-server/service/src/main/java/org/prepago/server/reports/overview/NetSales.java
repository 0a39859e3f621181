package org.prepago.server.reports.overview;

import java.util.Currency;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;

/** Sales, less the reversals made in the same time. */
public record NetSales(long sales, Money charged, Energy energy) {
    static NetSales none(Currency currency) {
        return new NetSales(0, Money.zero(currency), Energy.ZERO);
    }

    NetSales plus(NetSales other) {
        return new NetSales(sales + other.sales, charged.plus(other.charged), energy.plus(other.energy));
    }
}
