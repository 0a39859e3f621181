package org.prepago.meter.console;

import java.math.BigDecimal;

/** A number as it was typed, with its unit or none. */
public record Amount(BigDecimal number, String unit) {
    /**
     * The number with its decimal point moved right.
     *
     * @param what names it in the message if it is out of range or too fine
     */
    public long scaled(int decimals, long least, long most, String what) {
        BigDecimal value = number.movePointRight(decimals);
        if (value.compareTo(BigDecimal.valueOf(least)) < 0 || value.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw new IllegalArgumentException(
                    what + " must be from " + shown(least, decimals) + " to " + shown(most, decimals));
        }
        if (value.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException(
                    what + (decimals == 0 ? " must be a whole number" : " can have at most " + decimals + " decimals"));
        }
        return value.longValueExact();
    }

    public int whole(int least, int most, String what) {
        return (int) scaled(0, least, most, what);
    }

    private static String shown(long value, int decimals) {
        return BigDecimal.valueOf(value, decimals).stripTrailingZeros().toPlainString();
    }
}
