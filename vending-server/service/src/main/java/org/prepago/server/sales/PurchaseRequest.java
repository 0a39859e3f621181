package org.prepago.server.sales;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Order;
import org.prepago.server.store.Refusal;

/**
 * What a terminal asks for. The amounts have no currency yet, since that is the meter's tariff's.
 *
 * @param meter the meter's number
 * @param unit what the amount is of
 * @param amount the money handed over, or the kWh wanted
 * @param maxCharge the most that may be charged, to guard against a price that has moved since the quote
 * @param later whether the terminal will confirm or reverse the sale afterwards
 * @param leastEnergy the same guard for a tender, which buys less, and costs no more, when the price rises
 */
public record PurchaseRequest(
        String meter,
        Unit unit,
        BigDecimal amount,
        Optional<BigDecimal> maxCharge,
        boolean later,
        Optional<Energy> leastEnergy) {
    public PurchaseRequest(String meter, Unit unit, BigDecimal amount, Optional<BigDecimal> maxCharge, boolean later) {
        this(meter, unit, amount, maxCharge, later, Optional.empty());
    }

    /** The same, unless it would now charge more or buy less than a quote said. */
    public PurchaseRequest asQuoted(BigDecimal charge, Energy energy) {
        return new PurchaseRequest(meter, unit, amount, Optional.of(charge), later, Optional.of(energy));
    }

    /** The two ways to buy. */
    public enum Unit {
        TENDER,
        KWH
    }

    /** Equal for two requests that mean the same, such as a tender of 10 and one of "10.00". */
    String fingerprint() {
        return meter + " " + unit.name().toLowerCase(Locale.ROOT) + "=" + plain(amount)
                + maxCharge.map(most -> " max_charge=" + plain(most)).orElse("") + (later ? " later" : "");
    }

    Order order(Currency currency) {
        return unit == Unit.TENDER
                ? new Order.ByTender(Refusal.ifInvalid("tender", () -> Money.exact(amount, currency)))
                : new Order.ByEnergy(Refusal.ifInvalid("kwh", () -> Energy.ofKwh(amount)));
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
