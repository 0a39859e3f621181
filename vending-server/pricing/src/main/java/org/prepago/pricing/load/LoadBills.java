package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;

/**
 * A load's bills on one tariff.
 *
 * @param months each calendar month that has readings, in order
 * @param warnings where the load and the tariff fit each other badly; the load's own warnings are not repeated
 */
public record LoadBills(List<Month> months, Money total, List<String> warnings) {
    public LoadBills {
        months = List.copyOf(months);
        warnings = List.copyOf(warnings);
    }

    /**
     * @param kw the highest demand, at any hour
     * @param whole whether the readings fill the month
     * @param measured the tariff's inputs as the readings gave them
     */
    public record Month(
            YearMonth month,
            BigDecimal kwh,
            BigDecimal kw,
            boolean whole,
            Map<String, BigDecimal> measured,
            Bill bill) {}
}
