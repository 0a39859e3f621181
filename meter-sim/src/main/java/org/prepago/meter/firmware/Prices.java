package org.prepago.meter.firmware;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The tariff of a meter that holds money. Amounts are in {@link Money}'s units.
 *
 * @param perKwh one price for every rate, or one for each
 * @param exportPerKwh what a netted kWh earns, if not its rate's price
 */
record Prices(String currency, List<Long> perKwh, Optional<Long> exportPerKwh, long daily, boolean dailyWhileEmpty) {
    /** Low enough that a kWh's millijoules times a price fit in a long, and that a millijoule costs under one unit. */
    private static final long MOST_PRICE = 20_000;

    private static final BigInteger KWH = BigInteger.valueOf(Energy.KWH);
    private static final List<String> MONEY_SETTINGS = List.of(
            "currency",
            "price_per_kwh",
            "export_price_per_kwh",
            "standing_charge_per_day",
            "register_money",
            "low_credit_money",
            "emergency_money");

    /** Empty for a meter that holds kWh. */
    static Optional<Prices> of(SettingValues values, Export export, int highestRate) {
        if (values.oneOf("credit", "energy", "currency").equals("energy")) {
            MONEY_SETTINGS.stream().filter(values::has).findFirst().ifPresent(name -> {
                throw values.contradiction(name, "credit", "it needs credit=currency");
            });
            return Optional.empty();
        }
        for (String needed : List.of("currency", "price_per_kwh")) {
            if (!values.has(needed)) {
                throw new IllegalArgumentException("setting credit=currency needs the setting " + needed);
            }
        }
        if (!values.text("currency").matches("[A-Za-z]{3}")) {
            throw values.wrong("currency", "a code of three letters, such as USD");
        }
        List<Long> perKwh = values.amounts("price_per_kwh", MOST_PRICE, Timetable.RATES);
        if (Collections.max(perKwh) == 0) {
            throw values.wrong("price_per_kwh", "above 0 for some rate");
        }
        if (perKwh.size() > 1 && perKwh.size() < highestRate) {
            throw values.contradiction(
                    "price_per_kwh", values.naming(highestRate), "there is no price for rate " + highestRate);
        }
        Optional<Long> exportPerKwh = values.money("export_price_per_kwh", MOST_PRICE);
        if (exportPerKwh.isPresent() && export != Export.NETTED) {
            throw values.contradiction("export_price_per_kwh", "export", "it needs export=netted");
        }
        return Optional.of(new Prices(
                values.text("currency").toUpperCase(Locale.ROOT),
                perKwh,
                exportPerKwh,
                values.money("standing_charge_per_day", 1_000_000).orElse(0L),
                values.flag("standing_charge_while_empty")));
    }

    long at(int rate) {
        return perKwh.get(perKwh.size() == 1 ? 0 : rate - 1);
    }

    long exportAt(int rate) {
        return exportPerKwh.orElseGet(() -> at(rate));
    }

    /** What that much energy costs at the dearest rate. */
    long worth(long millijoules) {
        return cost(millijoules, Collections.max(perKwh), 0);
    }

    /** @param carried the part of a unit that earlier energy has cost, in parts of {@link Energy#KWH} */
    static long cost(long millijoules, long price, long carried) {
        return millijoules / Energy.KWH * price + (millijoules % Energy.KWH * price + carried) / Energy.KWH;
    }

    /** What {@link #cost} leaves to carry. */
    static long carry(long millijoules, long price, long carried) {
        return (millijoules % Energy.KWH * price + carried) % Energy.KWH;
    }

    /** The fewest millijoules that cost this much, at a price above zero. */
    static long energyCosting(long amount, long price, long carried) {
        return BigInteger.valueOf(amount)
                .multiply(KWH)
                .add(BigInteger.valueOf(price - 1 - carried))
                .divide(BigInteger.valueOf(price))
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValueExact();
    }
}
