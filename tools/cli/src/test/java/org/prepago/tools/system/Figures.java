package org.prepago.tools.system;

import java.math.BigDecimal;

/** Between the API's decimals and whole numbers. Nothing is rounded. */
final class Figures {
    private Figures() {}

    static long cents(String dollars) {
        return new BigDecimal(dollars).movePointRight(2).longValueExact();
    }

    static long wattHours(String kwh) {
        return new BigDecimal(kwh).movePointRight(3).longValueExact();
    }

    static BigDecimal dollars(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }

    static BigDecimal kwh(long wattHours) {
        return BigDecimal.valueOf(wattHours, 3);
    }
}
