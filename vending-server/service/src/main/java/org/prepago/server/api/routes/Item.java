package org.prepago.server.api.routes;

import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;

/** A line of an invoice or a bill, in a reply. */
record Item(String name, Money amount) {
    static Item of(Line line) {
        return new Item(line.item(), line.amount());
    }
}
