package org.prepago.pricing.money;

import java.math.BigDecimal;

/** A whole number of watt-hours. Overflow throws. */
public record Energy(long wattHours) implements Comparable<Energy> {
    public static final Energy ZERO = new Energy(0);

    private static final int KWH_DECIMALS = 3;

    /** @throws IllegalArgumentException if the amount is finer than a watt-hour, or too large */
    public static Energy ofKwh(BigDecimal kwh) {
        return new Energy(Units.count(kwh, KWH_DECIMALS, "kWh"));
    }

    public Energy plus(Energy other) {
        return new Energy(Math.addExact(wattHours, other.wattHours));
    }

    public Energy minus(Energy other) {
        return new Energy(Math.subtractExact(wattHours, other.wattHours));
    }

    @Override
    public int compareTo(Energy other) {
        return Long.compare(wattHours, other.wattHours);
    }

    public BigDecimal toKwh() {
        return BigDecimal.valueOf(wattHours, KWH_DECIMALS);
    }

    /** The kWh with at least one decimal, as in {@code 168.0} or {@code 0.125}. */
    public String toPlainString() {
        BigDecimal kwh = toKwh().stripTrailingZeros();
        return kwh.setScale(Math.max(1, kwh.scale())).toPlainString();
    }

    @Override
    public String toString() {
        return toPlainString() + " kWh";
    }
}
