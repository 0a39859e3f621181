package org.prepago.meter.firmware;

import java.math.BigDecimal;

/** Converts between a currency and the units that the firmware counts, which are those of an STS token: 0.00001. */
public final class Money {
    public static final int DECIMALS = 5;

    private static final int CENT = 1000;

    private Money() {}

    /** Exactly, with at least two decimals: 10.00, 9.99875. */
    public static BigDecimal of(long units) {
        BigDecimal stripped = BigDecimal.valueOf(units, DECIMALS).stripTrailingZeros();
        return stripped.setScale(Math.max(stripped.scale(), 2));
    }

    /** For the display, which never shows more than there is. */
    static String shown(long units, String currency) {
        return BigDecimal.valueOf(Math.floorDiv(units, CENT), 2).toPlainString() + " " + currency;
    }
}
