package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The settings as text. A value that cannot be read throws {@link IllegalArgumentException}, naming its setting. */
record SettingValues(Map<String, String> changed) {
    /** Empty for one that is off, or that follows from another. */
    static final Map<String, String> DEFAULTS = defaults("""
            cut_only_when_empty=false
            register_kwh=999999.9
            low_credit_kwh=10
            very_low_credit_kwh=
            power_limit_watts=22000
            overload_seconds=5
            nominal_volts=220
            min_volts=
            max_volts=
            voltage_delay_seconds=0
            voltage_hysteresis_volts=0
            dead_volts=0
            phases=1
            unbalance_limit_watts=0
            phase_loss_cuts=false
            starting_current_ma=0
            export=tamper
            commissioned=true
            tamper_cuts=true
            tamper_refuses_credit=false
            emergency_kwh=0
            emergency_offer_kwh=3
            friendly_hours=
            friendly_days=
            holidays=
            rates=08:00=2 18:00=1 22:00=3
            weekend_rates=
            default_rate=1
            credit=energy
            currency=
            price_per_kwh=
            export_price_per_kwh=
            standing_charge_per_day=
            standing_charge_while_empty=true
            register_money=
            low_credit_money=
            emergency_money=
            firmware_key=
            tid_store=10000
            profile_days=400
            event_queue=2000""");

    /** Above the largest STS token, and small enough to count in microjoules. */
    private static final long MOST_KWH = 2_000_000;

    SettingValues {
        for (String name : changed.keySet()) {
            if (!DEFAULTS.containsKey(name)) {
                throw new IllegalArgumentException(
                        "unknown setting '" + name + "'; the settings are " + String.join(", ", DEFAULTS.keySet()));
            }
        }
    }

    String text(String name) {
        return changed.getOrDefault(name, Objects.requireNonNull(DEFAULTS.get(name), name))
                .strip();
    }

    boolean has(String name) {
        return !text(name).isEmpty();
    }

    boolean flag(String name) {
        return oneOf(name, "true", "false").equals("true");
    }

    String oneOf(String name, String... words) {
        String word = text(name).toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw wrong(name, String.join(", ", words).replaceFirst("(.*),", "$1 or"));
        }
        return word;
    }

    int whole(String name, int least, int most) {
        String text = text(name);
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw wrong(name, "a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    int wholeOr(String name, int least, int most, int absent) {
        return has(name) ? whole(name, least, most) : absent;
    }

    long energy(String name) {
        String text = text(name);
        if (!text.matches("\\d{1,7}(\\.\\d{1,3})?")
                || new BigDecimal(text).compareTo(BigDecimal.valueOf(MOST_KWH)) > 0) {
            throw wrong(name, "kWh from 0 to " + MOST_KWH + ", with at most 3 decimals");
        }
        return Energy.ofKwh(new BigDecimal(text));
    }

    Optional<Long> money(String name, long most) {
        return has(name) ? Optional.of(amounts(name, most, 1).get(0)) : Optional.empty();
    }

    /** Amounts of money with spaces between them. A comma alone could be a decimal one, so it is refused. */
    List<Long> amounts(String name, long most, int count) {
        List<String> words = Arrays.asList(text(name).split(",?\\s+", -1));
        boolean sound = words.size() <= count
                && words.stream()
                        .allMatch(word -> word.matches("\\d{1,10}(\\.\\d{1," + Money.DECIMALS + "})?")
                                && new BigDecimal(word).compareTo(BigDecimal.valueOf(most)) <= 0);
        if (!sound) {
            throw wrong(
                    name,
                    (count == 1 ? "an amount" : "1 to " + count + " amounts with spaces between them, each")
                            + " from 0 to " + most + ", with at most " + Money.DECIMALS + " decimals after a point");
        }
        return words.stream()
                .map(word -> new BigDecimal(word).movePointRight(Money.DECIMALS).longValueExact())
                .toList();
    }

    /** The setting that brings in a time-of-use rate. */
    String naming(int rate) {
        return List.of("rates", "weekend_rates").stream()
                .filter(name -> text(name).contains("=" + rate))
                .findFirst()
                .orElse("default_rate");
    }

    IllegalArgumentException wrong(String name, String expected) {
        return new IllegalArgumentException("setting " + name + " must be " + expected + ", not '" + text(name) + "'");
    }

    IllegalArgumentException contradiction(String name, String other, String why) {
        return new IllegalArgumentException("setting " + shown(name) + " contradicts " + shown(other) + ": " + why);
    }

    private String shown(String name) {
        return has(name) ? name + "=" + text(name) : name;
    }

    private static Map<String, String> defaults(String lines) {
        Map<String, String> defaults = new LinkedHashMap<>();
        lines.lines().map(line -> line.split("=", 2)).forEach(pair -> defaults.put(pair[0], pair[1]));
        return Collections.unmodifiableMap(defaults);
    }
}
