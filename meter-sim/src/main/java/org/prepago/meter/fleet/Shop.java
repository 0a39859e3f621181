package org.prepago.meter.fleet;

import java.math.BigDecimal;

/** Where households buy credit. Several threads call it at once. */
public interface Shop {
    /**
     * @param key names the order, so that asking again never sells twice
     * @param tender whether the amount is money, and not kWh
     */
    record Order(String key, String meter, BigDecimal amount, boolean tender) {}

    sealed interface Answer permits Purchase, Refused, Unknown {}

    /** Nothing was sold. */
    record Refused(String reason) implements Answer {}

    /** It may have been sold, so the same order must be made again. */
    record Unknown(String reason) implements Answer {}

    Answer sell(Order order);
}
