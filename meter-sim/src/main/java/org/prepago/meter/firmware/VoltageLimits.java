package org.prepago.meter.firmware;

/**
 * The settings that concern voltage, in millivolts.
 *
 * @param dead the meter does not run below this
 * @param hysteresis how far inside the range a bad voltage must come to count as good again
 * @param delayMillis how long a change must last before the meter acts on it
 */
record VoltageLimits(int nominal, int least, int most, int dead, int hysteresis, long delayMillis) {
    private static final int MOST_VOLTS = 1000;

    static VoltageLimits of(SettingValues values) {
        int nominal = values.whole("nominal_volts", 1, MOST_VOLTS);
        // 170 V and 265 V, for 220 V
        int least = values.wholeOr("min_volts", 0, MOST_VOLTS, nominal * 170 / 220);
        int most = values.wholeOr("max_volts", 1, MOST_VOLTS, nominal * 265 / 220);
        int dead = values.whole("dead_volts", 0, MOST_VOLTS);
        int hysteresis = values.whole("voltage_hysteresis_volts", 0, MOST_VOLTS);
        if (least > nominal || most < nominal) {
            throw values.contradiction(
                    least > nominal ? "min_volts" : "max_volts", "nominal_volts", "the normal voltage would be cut");
        }
        if (dead > least) {
            throw values.contradiction(
                    "dead_volts", "min_volts", "the meter would die before it cut at " + least + " V");
        }
        if (least + hysteresis > nominal || most - hysteresis < nominal) {
            throw values.contradiction(
                    "voltage_hysteresis_volts",
                    least + hysteresis > nominal ? "min_volts" : "max_volts",
                    "the relay would not close again at nominal_volts, " + nominal + " V");
        }
        return new VoltageLimits(
                1000 * nominal,
                1000 * least,
                1000 * most,
                1000 * dead,
                1000 * hysteresis,
                1000L * values.whole("voltage_delay_seconds", 0, 3600));
    }
}
