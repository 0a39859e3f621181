package org.prepago.pricing.recharge;

import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;

/** The answer to an order. */
public sealed interface Offer {
    /**
     * What a sale would be.
     *
     * @param monthEnergy the month's energy with this sale
     * @param monthlyLines one for each of the tariff's items, zeros included; a month of them sums to its bill
     * @param otherLines the transaction fee, arrears and credit spent, where there are any
     * @param fixed the part of the price that buys no energy
     * @param charged the sum of all the lines
     * @param edge present when a tender stops at a jump in the bill
     */
    record Quote(
            Energy energy,
            Energy monthEnergy,
            List<Line> monthlyLines,
            List<Line> otherLines,
            Money fixed,
            Money charged,
            Money change,
            Optional<Edge> edge)
            implements Offer {
        public Quote {
            monthlyLines = List.copyOf(monthlyLines);
            otherLines = List.copyOf(otherLines);
        }
    }

    /** Why there can be no sale. The message names the least that would do, where something would. */
    record Refusal(Reason reason, String message, Optional<Money> leastTender, Optional<Energy> leastEnergy)
            implements Offer {}
}
