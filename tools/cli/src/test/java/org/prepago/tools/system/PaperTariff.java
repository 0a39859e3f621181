package org.prepago.tools.system;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/** A tariff that writes its own file, and works out its postpaid bills by hand, with none of the product's pricing. */
final class PaperTariff {
    static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 1);

    enum Kind {
        /** Two blocks, a fixed charge and a tax. A quarter of each tender repays debt. */
        TAXED("{debt_recovery_percent: 25}"),
        /** A subsidy takes the tax's place, and is lost whole above 110 kWh. Each sale pays a fee. */
        SUBSIDISED("{separate_debts: true}"),
        /** As the first, but a month with no sale owes its bill for 0 kWh. */
        WITH_MINIMUM("{accumulates_minimum: true}");

        private final String policy;

        Kind(String policy) {
            this.policy = policy;
        }
    }

    /** They have more digits than a cent, so that every item is rounded. */
    record Prices(BigDecimal fixed, BigDecimal firstBlock, BigDecimal secondBlock) {
        static Prices draw(Random random) {
            return new Prices(
                    BigDecimal.valueOf(random.nextInt(500, 4000), 3),
                    BigDecimal.valueOf(random.nextInt(500, 3000), 4),
                    BigDecimal.valueOf(random.nextInt(500, 3000), 4));
        }
    }

    final Kind kind;
    final NavigableMap<LocalDate, Prices> versions = new TreeMap<>();

    PaperTariff(Kind kind, Prices first) {
        this.kind = kind;
        versions.put(FIRST_DAY, first);
    }

    String id() {
        return "xx/paper-" + kind.ordinal();
    }

    long fee() {
        return kind == Kind.SUBSIDISED ? 25 : 0;
    }

    /** Each item in cents, for a month that began on that day. */
    Map<String, Long> bill(LocalDate day, boolean senior, long wattHours) {
        Prices prices = versions.floorEntry(day).getValue();
        long inFirstBlock = Math.min(wattHours, 50_000);
        long energy = cents(BigDecimal.valueOf(inFirstBlock, 3)
                .multiply(prices.firstBlock())
                .add(BigDecimal.valueOf(wattHours - inFirstBlock, 3).multiply(prices.secondBlock())));
        long fixed = cents(prices.fixed());
        Map<String, Long> items = new TreeMap<>(Map.of("energy", energy, "fixed", fixed));
        if (senior) items.put("senior_discount", percent(-20, energy));
        if (kind != Kind.SUBSIDISED) items.put("vat", percent(15, energy + fixed));
        else if (wattHours <= 110_000) items.put("relief", percent(-40, energy));
        return items;
    }

    /** What a month with no sale owes, in cents. */
    long minimum(YearMonth month) {
        if (kind != Kind.WITH_MINIMUM) return 0;
        return bill(month.atDay(1), false, 0).values().stream().reduce(0L, Long::sum);
    }

    private static long percent(int percent, long cents) {
        return cents(BigDecimal.valueOf(percent * cents, 4));
    }

    private static long cents(BigDecimal dollars) {
        return dollars.movePointRight(2).setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    String text() {
        StringBuilder text = new StringBuilder("""
                format: 1
                id: %s
                name: On paper
                currency: USD
                zone: America/Guayaquil
                source: A test
                prepaid: %s
                inputs:
                  kwh: {unit: kWh, measure: energy}
                  senior: {choices: ["no", "yes"], default: "no"}
                versions:
                """.formatted(id(), kind.policy));
        String last = kind == Kind.SUBSIDISED
                ? "{name: relief, category: subsidy, when: kwh <= 110, percent: -40, of: [energy]}"
                : "{name: vat, category: tax, percent: 15, of: [energy, fixed]}";
        versions.forEach((from, prices) -> text.append("""
                  - from: %s%s
                    items:
                      - {name: energy, per: kwh, blocks: [{up_to: 50, rate: %s}, {rate: %s}]}
                      - {name: fixed, fixed: %s}
                      - {name: senior_discount, category: subsidy, percent: {by: senior, yes: -20, no: 0}, of: [energy]}
                      - %s
                """.formatted(
                        from,
                        fee() == 0 ? "" : "\n    transaction_fee: " + BigDecimal.valueOf(fee(), 2),
                        prices.firstBlock(),
                        prices.secondBlock(),
                        prices.fixed(),
                        last)));
        return text.toString();
    }
}
