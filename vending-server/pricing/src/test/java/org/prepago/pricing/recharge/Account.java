package org.prepago.pricing.recharge;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Tariff;

/** The little that a server keeps between sales. */
final class Account {
    private final Tariff tariff;
    private YearMonth month;
    private Energy energy = Energy.ZERO;
    private Map<String, Money> billed = new HashMap<>();

    Account(Tariff tariff, LocalDate registered) {
        this.tariff = tariff;
        this.month = YearMonth.from(registered);
    }

    Standing standing(LocalDate day) {
        YearMonth now = YearMonth.from(day);
        List<YearMonth> idle = new ArrayList<>();
        for (YearMonth m = energy.equals(Energy.ZERO) ? month : month.plusMonths(1);
                m.isBefore(now);
                m = m.plusMonths(1)) {
            idle.add(m);
        }
        Money arrears = Recharge.arrears(tariff, idle);
        Money noCredit = Money.zero(tariff.currency());
        return now.equals(month)
                ? new Standing(energy, billed, arrears, noCredit)
                : new Standing(Energy.ZERO, Map.of(), arrears, noCredit);
    }

    Offer buy(LocalDate day, Order order) {
        Standing standing = standing(day);
        Offer offer = Recharge.quote(tariff, tariff.on(day), standing, order);
        if (offer instanceof Offer.Quote quote) {
            month = YearMonth.from(day);
            energy = quote.monthEnergy();
            billed = new HashMap<>(standing.billed());
            quote.monthlyLines().forEach(line -> billed.merge(line.item(), line.amount(), Money::plus));
        }
        return offer;
    }
}
