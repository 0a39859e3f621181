package org.prepago.pricing.recharge;

import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;

/** What a customer asks for. */
public sealed interface Order {
    /** As much energy as this money covers. */
    record ByTender(Money tender) implements Order {}

    /** This much energy, at whatever it costs. */
    record ByEnergy(Energy energy) implements Order {}
}
