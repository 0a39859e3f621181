package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.prepago.meter.loads.Load;

/** What the factory sets. docs/meters/meter.md describes each setting. */
public final class Settings {
    private static final Map<String, String> DEFAULTS = defaults();

    /** Above the largest STS token, and small enough to count in microjoules. */
    private static final long MOST_KWH = 2_000_000;

    private static final int MOST_VOLTS = 1000;

    final boolean cutOnlyWhenEmpty;
    final long register;
    final Limits limits;
    final long overloadMillis;
    final int nominalVolts;
    final int minVolts;
    final int maxVolts;
    final boolean commissioned;
    final boolean tamperCuts;
    final boolean tamperRefusesCredit;
    final long emergency;
    final long emergencyOffer;
    final int tidStore;
    final int profileDays;
    final int eventQueue;
    final Timetable timetable;

    private Settings(Values values, ZoneId zone) {
        cutOnlyWhenEmpty = values.flag("cut_only_when_empty");
        register = values.energy("register_kwh");
        long low = values.energy("low_credit_kwh");
        long veryLow = values.text("very_low_credit_kwh").isEmpty() ? low / 2 : values.energy("very_low_credit_kwh");
        if (veryLow > low) {
            throw new IllegalArgumentException("setting very_low_credit_kwh must not be above low_credit_kwh");
        }
        limits = new Limits(values.whole("power_limit_watts", 1, Load.MOST_WATTS), 0, low, veryLow);
        overloadMillis = 1000L * values.whole("overload_seconds", 1, 3600);
        nominalVolts = values.whole("nominal_volts", 1, MOST_VOLTS);
        // 170 V and 265 V, for 220 V
        minVolts = values.wholeOr("min_volts", 0, nominalVolts, nominalVolts * 170 / 220);
        maxVolts = values.wholeOr("max_volts", nominalVolts, MOST_VOLTS, nominalVolts * 265 / 220);
        commissioned = values.flag("commissioned");
        tamperCuts = values.flag("tamper_cuts");
        tamperRefusesCredit = values.flag("tamper_refuses_credit");
        emergency = values.energy("emergency_kwh");
        emergencyOffer = values.energy("emergency_offer_kwh");
        tidStore = values.whole("tid_store", 50, 100_000);
        profileDays = values.whole("profile_days", 1, 1100);
        eventQueue = values.whole("event_queue", 10, 10_000);
        timetable = new Timetable(zone, values::text);
    }

    /**
     * The defaults, with some changed by name.
     *
     * @throws IllegalArgumentException naming the setting that is unknown or wrong
     */
    public static Settings of(Map<String, String> changed, ZoneId zone) {
        for (String name : changed.keySet()) {
            if (!DEFAULTS.containsKey(name)) {
                throw new IllegalArgumentException(
                        "unknown setting '" + name + "'; the settings are " + String.join(", ", names()));
            }
        }
        return new Settings(new Values(changed), zone);
    }

    private static Set<String> names() {
        return DEFAULTS.keySet();
    }

    public ZoneId zone() {
        return timetable.zone();
    }

    private static Map<String, String> defaults() {
        Map<String, String> defaults = new LinkedHashMap<>();
        defaults.put("cut_only_when_empty", "false");
        defaults.put("register_kwh", "999999.9");
        defaults.put("low_credit_kwh", "10");
        defaults.put("very_low_credit_kwh", "");
        defaults.put("power_limit_watts", "22000");
        defaults.put("overload_seconds", "5");
        defaults.put("nominal_volts", "220");
        defaults.put("min_volts", "");
        defaults.put("max_volts", "");
        defaults.put("commissioned", "true");
        defaults.put("tamper_cuts", "true");
        defaults.put("tamper_refuses_credit", "false");
        defaults.put("emergency_kwh", "0");
        defaults.put("emergency_offer_kwh", "3");
        defaults.put("friendly_hours", "");
        defaults.put("friendly_days", "");
        defaults.put("holidays", "");
        defaults.put("rates", "08:00=2 18:00=1 22:00=3");
        defaults.put("weekend_rates", "");
        defaults.put("tid_store", "10000");
        defaults.put("profile_days", "400");
        defaults.put("event_queue", "2000");
        return Collections.unmodifiableMap(defaults);
    }

    private record Values(Map<String, String> changed) {
        String text(String name) {
            return changed.getOrDefault(name, Objects.requireNonNull(DEFAULTS.get(name), name))
                    .strip();
        }

        boolean flag(String name) {
            return switch (text(name).toLowerCase(Locale.ROOT)) {
                case "true" -> true;
                case "false" -> false;
                default -> throw wrong(name, "true or false");
            };
        }

        int whole(String name, int least, int most) {
            String text = text(name);
            if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw wrong(name, "a whole number from " + least + " to " + most);
            }
            return Integer.parseInt(text);
        }

        int wholeOr(String name, int least, int most, int absent) {
            return text(name).isEmpty() ? absent : whole(name, least, most);
        }

        long energy(String name) {
            String text = text(name);
            if (!text.matches("\\d{1,7}(\\.\\d{1,3})?")
                    || new BigDecimal(text).compareTo(BigDecimal.valueOf(MOST_KWH)) > 0) {
                throw wrong(name, "kWh from 0 to " + MOST_KWH + ", with at most 3 decimals");
            }
            return Energy.ofKwh(new BigDecimal(text));
        }

        private IllegalArgumentException wrong(String name, String expected) {
            return new IllegalArgumentException(
                    "setting " + name + " must be " + expected + ", not '" + text(name) + "'");
        }
    }
}
