package org.prepago.server.sales;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.recharge.Order;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.CreditPlan;

/**
 * What a cashier should see before taking any money.
 *
 * @param meter the meter
 * @param tariff the id of the one that its account is on now
 * @param name the customer's, to check the number against
 * @param least the least tender that buys anything
 * @param greatest the most that this terminal can sell to it at once
 * @param block the refusal that any sale would meet now
 */
public record LookUp(
        Meter meter,
        String tariff,
        Optional<String> name,
        Optional<Money> least,
        Optional<Money> greatest,
        Optional<Refusal> block) {
    static LookUp of(Transaction tx, Meter meter, String tariff, Seller seller, Supplier<Pricer.Situation> situation) {
        // A replaced meter still names its customer, who may bring its number to the till, until they move out.
        boolean hasCustomer = meter.status() == MeterStatus.IN_SERVICE
                || (MeterMoves.successor(tx, meter).isPresent()
                        && AccountClosing.of(tx, meter.account().id()).isEmpty());
        Optional<String> name = hasCustomer ? Customer.of(tx, meter.account()).name() : Optional.empty();
        try {
            Pricer.Situation now = situation.get();
            Money smallest = new Money(1, now.stored().tariff().currency());
            Money least = now.offer(new Order.ByTender(smallest)) instanceof Offer.Refusal refusal
                    ? refusal.leastTender().orElse(smallest)
                    : smallest;
            CreditPlan plan =
                    CreditPlan.of(tx, meter.number(), Recharge.STEP, now.at().toInstant());
            seller.checkMayCharge(least);

            Energy most = Collections.min(
                    List.of(Recharge.LIMIT, plan.after().scheme().most()));
            Optional<Money> greatest = now.offer(new Order.ByEnergy(most)) instanceof Offer.Quote quote
                    ? Optional.of(seller.vendor()
                            .map(vendor -> vendor.available().min(quote.charged()))
                            .orElse(quote.charged()))
                    : Optional.empty();
            return new LookUp(meter, tariff, name, Optional.of(least), greatest, Optional.empty());
        } catch (Refusal block) {
            return new LookUp(meter, tariff, name, Optional.empty(), Optional.empty(), Optional.of(block));
        }
    }
}
