package org.prepago.pricing.tariff;

import java.util.List;

/**
 * An item as its tariff states it.
 *
 * @param wording its prices and conditions, as indented lines
 */
public record ItemRule(String name, String title, Category category, List<String> wording, Provenance provenance) {
    public ItemRule {
        wording = List.copyOf(wording);
    }
}
