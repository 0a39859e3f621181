package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.prepago.pricing.load.LoadBills;
import org.prepago.pricing.load.LoadException;
import org.prepago.pricing.load.LoadPricer;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.tools.client.io.UsageException;

/** How many annual bills a second come from a URDB tariff and a year of hourly load, both parsed already. */
final class PricingBenchmark extends Benchmark {
    private static final BigDecimal TARGET = BigDecimal.valueOf(24_500);
    private static final BigDecimal HALF_A_CENT = new BigDecimal("0.005");

    private final Supplier<PricedYear> source;

    PricingBenchmark(Supplier<PricedYear> source) {
        super("pricing", "Annual bills a second from hourly load, on one core", 6000, serialHeap(512));
        this.source = source;
    }

    @Override
    public Benchmark on(List<Path> files) {
        return new PricingBenchmark(() -> PricedYear.read(files.get(0), files.get(1), files.get(2)));
    }

    @Override
    Measurement run(int count, Consumer<String> progress) {
        PricedYear year = source.get();
        LoadBills bills;
        try {
            bills = LoadPricer.on(year.tariff()).price(year.load());
        } catch (TariffException | LoadException e) {
            throw new UsageException(e);
        }
        Set<String> faults = new LinkedHashSet<>(differences(bills, year.totals()));
        long[] readings = year.load().readings().stream()
                .mapToLong(reading -> reading.kwh().movePointRight(6).longValue())
                .toArray();
        long sum = Arrays.stream(readings).sum();
        Map<String, Runnable> pieces = new LinkedHashMap<>();
        pieces.put("bills", () -> {
            for (int i = 0; i < count; i++) {
                Money total = LoadPricer.on(year.tariff()).price(year.load()).total();
                if (!total.equals(bills.total())) faults.add("the year also came to " + total);
            }
        });
        pieces.put("sums", () -> {
            for (int i = 0; i < count; i++) {
                if (sum(i, readings) != i + sum) faults.add("the bare sum came out wrong");
            }
        });
        progress.accept("Pricing rounds of " + count + " years of " + year.source() + ".");
        List<BigDecimal> rates = List.copyOf(Rounds.rates(count, pieces).values());
        return new Measurement(
                "a second",
                new Measurement.Figure("annual bills of " + year.source(), rates.get(0)),
                new Measurement.Figure("a bare sum of the " + readings.length + " readings", rates.get(1)),
                "at least " + TARGET + ", which is 50 times NREL SAM on a like machine",
                rates.get(0).compareTo(TARGET) >= 0,
                Map.of("year_total", bills.total().toBigDecimal()),
                List.copyOf(faults));
    }

    private static long sum(long start, long[] readings) {
        long sum = start;
        for (long reading : readings) sum += reading;
        return sum;
    }

    // The expected totals are unrounded, and the engine rounds each line.
    private static List<String> differences(LoadBills bills, List<BigDecimal> expected) {
        if (bills.months().size() != expected.size()) {
            return List.of(bills.months().size() + " months were billed, and " + expected.size() + " were expected");
        }
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < expected.size(); i++) {
            Bill bill = bills.months().get(i).bill();
            long lines = bill.lines().stream()
                    .filter(line -> !line.amount().isZero())
                    .count();
            BigDecimal gap =
                    bill.total().toBigDecimal().subtract(expected.get(i)).abs();
            if (gap.compareTo(HALF_A_CENT.multiply(BigDecimal.valueOf(Math.max(1, lines)))) > 0) {
                faults.add(bills.months().get(i).month() + " came to " + bill.total() + ", not " + expected.get(i));
            }
        }
        return faults;
    }
}
