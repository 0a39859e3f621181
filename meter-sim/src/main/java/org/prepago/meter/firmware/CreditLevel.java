package org.prepago.meter.firmware;

/** How near the credit is to its end, from best to worst. Flash stores the order. */
enum CreditLevel {
    ENOUGH("none", "off", ""),
    LOW("low", "yellow", "low-credit"),
    VERY_LOW("low", "flashing", "very-low-credit"),
    EMPTY("empty", "red", "no-credit");

    private final String alarm;
    private final String led;
    private final String logCode;

    CreditLevel(String alarm, String led, String logCode) {
        this.alarm = alarm;
        this.led = led;
        this.logCode = logCode;
    }

    /** {@code none}, {@code low} or {@code empty}. */
    String alarm() {
        return alarm;
    }

    /** What the credit LED does. */
    String led() {
        return led;
    }

    String logCode() {
        return logCode;
    }
}
