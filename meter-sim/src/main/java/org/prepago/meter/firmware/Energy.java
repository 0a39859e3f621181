package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Converts between kWh and the millijoules that the firmware counts. */
public final class Energy {
    public static final long WATT_HOUR = 3_600_000L;
    public static final long MILLIWATT_HOUR = WATT_HOUR / 1000;
    public static final long KWH = 1000 * WATT_HOUR;

    private static final int DECIMALS = 6;

    private Energy() {}

    /** @throws ArithmeticException if it is not a whole number of millijoules, or too many */
    public static long ofKwh(BigDecimal kwh) {
        return kwh.multiply(BigDecimal.valueOf(KWH)).longValueExact();
    }

    /** In kWh, cut off at the sixth decimal, with no more trailing zeros than one: 10.0, 999.99. */
    public static BigDecimal kwh(long millijoules) {
        return tidy(BigDecimal.valueOf(millijoules / MILLIWATT_HOUR, DECIMALS));
    }

    /** Drops trailing zeros, down to one decimal. */
    public static BigDecimal tidy(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 1 ? stripped.setScale(1, RoundingMode.UNNECESSARY) : stripped;
    }

    /** As the display shows it, which never promises more than is there. */
    static String shown(long millijoules) {
        return BigDecimal.valueOf(Math.floorDiv(millijoules, KWH / 100), 2).toPlainString() + " kWh";
    }
}
