package org.prepago.pricing.example;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.recharge.Order;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.recharge.Standing;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;

/** The example in docs/tariffs/pricing.md. It is in a package of its own, so that it can use only what is public. */
final class Example {
    private Example() {}

    static void run(PrintStream out) {
        Tariff tariff = TariffCatalog.shipped().find("ec/residential").orElseThrow();
        Prices prices = tariff.on(LocalDate.of(2026, 3, 31));

        Bill bill = prices.bill(Map.of("kwh", "168"));
        out.println(bill.total()); // 22.94 USD

        Order order = new Order.ByTender(Money.exact(new BigDecimal("10.00"), tariff.currency()));
        Offer offer = Recharge.quote(tariff, prices, Standing.fresh(tariff.currency()), order);
        if (offer instanceof Offer.Quote quote) {
            out.println(quote.energy()); // 60.1 kWh
        }
    }
}
