package org.prepago.pricing.money;

import java.math.BigDecimal;

/** Turns a decimal into a whole number of small units, without ever expanding a huge exponent. */
final class Units {
    // Leaves room to add thousands of the largest amounts in a long.
    private static final int MOST_DIGITS = 15;
    private static final int MOST_PRECISION = 100;

    private Units() {}

    static long count(BigDecimal value, int decimals, String unit) {
        if (value.signum() == 0) {
            return 0;
        }
        if (value.precision() > MOST_PRECISION) {
            throw new IllegalArgumentException("an amount of " + unit + " has more than " + MOST_PRECISION + " digits");
        }
        if ((long) value.precision() - value.scale() + decimals > MOST_DIGITS) {
            throw new IllegalArgumentException(value + " " + unit + " is too large");
        }
        BigDecimal trimmed = value.stripTrailingZeros();
        if (trimmed.scale() > decimals) {
            throw new IllegalArgumentException(
                    value + " is too precise: " + unit + " has at most " + decimals + " decimals");
        }
        return trimmed.movePointRight(decimals).longValueExact();
    }
}
