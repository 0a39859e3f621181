package org.prepago.tools.lab.simulation;

import java.util.List;
import java.util.Map;

/** A tariff's id, with an account's own inputs to it. */
record TariffChoice(String tariff, Map<String, String> inputs) {
    /** Costa Rica's prices come with the fuel adjustment or without. */
    static TariffChoice roll(SeededRandom random, List<String> tariffs) {
        String tariff = random.pick(tariffs);
        boolean withoutFuel = HomePlan.COSTA_RICA.contains(tariff) && random.oneIn(3);
        return new TariffChoice(tariff, withoutFuel ? Map.of("cvg", "no") : Map.of());
    }
}
