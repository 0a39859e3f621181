package org.prepago.pricing.regulation.calculation;

import java.math.BigDecimal;

/** What a number in an input may be. */
public enum Range {
    SIGNED,
    /** Not negative. */
    QUANTITY,
    POSITIVE,
    /** Not negative, with at most two decimals. */
    HUNDREDTHS,
    /** Whole, and not negative. */
    COUNT,
    /** Whole, and positive. */
    DAYS,
    /** Above 0, and at most 1. */
    FACTOR,
    /** From 0 to 1. */
    FRACTION;

    BigDecimal check(BigDecimal number) {
        int sign = number.signum();
        String fault = switch (sign < 0 && this != SIGNED ? QUANTITY : this) {
            case SIGNED -> "";
            case QUANTITY -> unless(sign >= 0, "is negative");
            case POSITIVE -> unless(sign > 0, "is not above 0");
            case HUNDREDTHS -> unless(hasAtMost(2, number), "is finer than 0.01");
            case COUNT -> unless(hasAtMost(0, number), "is not a whole number");
            case DAYS -> unless(sign > 0 && hasAtMost(0, number), "is not a whole number of days above 0");
            case FACTOR -> unless(sign > 0 && number.compareTo(BigDecimal.ONE) <= 0, "is not above 0 and at most 1");
            case FRACTION -> unless(number.compareTo(BigDecimal.ONE) <= 0, "is not a fraction from 0 to 1");
        };
        if (!fault.isEmpty()) {
            throw new IllegalArgumentException(number.toPlainString() + " " + fault);
        }
        return number;
    }

    private static boolean hasAtMost(int decimals, BigDecimal number) {
        return number.scale() <= decimals || number.stripTrailingZeros().scale() <= decimals;
    }

    private static String unless(boolean holds, String fault) {
        return holds ? "" : fault;
    }
}
