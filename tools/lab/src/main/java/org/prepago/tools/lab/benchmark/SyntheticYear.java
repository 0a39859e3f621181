package org.prepago.tools.lab.benchmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.urdb.Urdb;

/**
 * An office's year on a tariff of tiered time-of-use energy and demand, flat demand and a fixed charge. Its bills are
 * worked out here hour by hour, with none of the engine's code.
 */
final class SyntheticYear {
    private static final int TIER = 100;
    private static final int PEAK_FROM = 14;
    private static final int PEAK_UNTIL = 19;
    private static final BigDecimal FIXED = new BigDecimal("41.17");

    // By period, peak first, and then by tier. Published rates often have this many digits, from binary fractions.
    private static final List<List<String>> ENERGY = List.of(
            List.of("0.08123400062322617", "0.09456700086593628"),
            List.of("0.051234000176191336", "0.06456699967384338"));
    private static final List<List<String>> DEMAND = List.of(
            List.of("17.123000144958496", "12.456000328063965"), List.of("7.123000144958496", "3.456000089645386"));
    private static final BigDecimal FLAT_DEMAND = new BigDecimal("9.21");

    private SyntheticYear() {}

    static PricedYear make() {
        Random random = new Random(1);
        StringBuilder readings = new StringBuilder();
        List<BigDecimal> totals = new ArrayList<>();
        for (Month month : Month.values()) {
            BigDecimal[] kwh = {BigDecimal.ZERO, BigDecimal.ZERO};
            BigDecimal[] kw = {BigDecimal.ZERO, BigDecimal.ZERO};
            LocalDateTime first = PricedYear.YEAR.atMonth(month).atDay(1).atStartOfDay();
            for (LocalDateTime hour = first; hour.getMonth() == month; hour = hour.plusHours(1)) {
                boolean weekday = hour.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
                boolean open = weekday && hour.getHour() >= 8 && hour.getHour() < 18;
                BigDecimal reading = BigDecimal.valueOf(300_000 + random.nextInt(open ? 2_400_000 : 400_000), 4);
                int period = period(weekday, hour.getHour());
                kwh[period] = kwh[period].add(reading);
                kw[period] = kw[period].max(reading);
                readings.append(reading).append('\n');
            }
            totals.add(bill(kwh, kw));
        }
        try {
            byte[] bytes = readings.toString().getBytes(StandardCharsets.UTF_8);
            return new PricedYear(
                    "a made-up tariff and load, since no files were given",
                    Urdb.parse(tariff(), "made-up", Set.of()),
                    Load.read(new ByteArrayInputStream(bytes), "made-up", PricedYear.HINTS),
                    totals);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int period(boolean weekday, int hour) {
        return weekday && hour >= PEAK_FROM && hour < PEAK_UNTIL ? 0 : 1;
    }

    private static BigDecimal bill(BigDecimal[] kwh, BigDecimal[] kw) {
        BigDecimal month = kwh[0].add(kwh[1]);
        BigDecimal total = FIXED.add(kw[0].max(kw[1]).multiply(FLAT_DEMAND));
        for (int period = 0; period < 2; period++) {
            total = total.add(tiered(month, ENERGY.get(period))
                            .multiply(kwh[period])
                            .divide(month, MathContext.DECIMAL64))
                    .add(tiered(kw[period], DEMAND.get(period)));
        }
        return total;
    }

    private static BigDecimal tiered(BigDecimal quantity, List<String> rates) {
        BigDecimal first = quantity.min(BigDecimal.valueOf(TIER));
        return first.multiply(new BigDecimal(rates.get(0)))
                .add(quantity.subtract(first).multiply(new BigDecimal(rates.get(1))));
    }

    private static String tariff() {
        return """
                {"energyratestructure": $energy, "energyweekdayschedule": $weekday, "energyweekendschedule": $weekend,
                 "demandratestructure": $demand, "demandweekdayschedule": $weekday, "demandweekendschedule": $weekend,
                 "flatdemandstructure": [[{"rate": $flat}]], "flatdemandmonths": [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
                 "fixedmonthlycharge": $fixed, "minmonthlycharge": 5, "annualmincharge": 100}
                """.replace("$energy", structure(ENERGY))
                .replace("$demand", structure(DEMAND))
                .replace("$weekday", schedule(true))
                .replace("$weekend", schedule(false))
                .replace("$flat", FLAT_DEMAND.toString())
                .replace("$fixed", FIXED.toString());
    }

    private static String structure(List<List<String>> periods) {
        return periods.stream()
                .map(rates ->
                        "[{\"max\": " + TIER + ", \"rate\": " + rates.get(0) + "}, {\"rate\": " + rates.get(1) + "}]")
                .toList()
                .toString();
    }

    private static String schedule(boolean weekday) {
        List<Integer> day =
                IntStream.range(0, 24).mapToObj(hour -> period(weekday, hour)).toList();
        return Collections.nCopies(12, day).toString();
    }
}
