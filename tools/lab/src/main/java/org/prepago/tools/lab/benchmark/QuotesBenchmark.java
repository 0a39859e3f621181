package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.recharge.Order;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.recharge.Standing;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;

/** How many bills' time the slowest quote takes, over every whole-dollar tender on each prepaid tariff in dollars. */
final class QuotesBenchmark extends Benchmark {
    private static final int MOST_BILLS = 50;
    private static final int ROUNDS = 6;
    private static final int REPEATS = 4;
    private static final int WARMING_ROUNDS = 5000;
    private static final int MOST_WARMED = 20;
    private static final LocalDate DAY = LocalDate.of(2026, 3, 31);
    private static final Currency DOLLARS = Currency.getInstance("USD");
    private static final long CENTS = 100;

    QuotesBenchmark() {
        super("quotes", "The slowest quote from tender to kWh, in bills' time", 10_000, serialHeap(512));
    }

    @Override
    Measurement run(int dollars, Consumer<String> progress) {
        List<Trial> trials = TariffCatalog.shipped().all().stream()
                .filter(tariff ->
                        tariff.prepaid().isPresent() && tariff.currency().equals(DOLLARS))
                .map(tariff -> new Trial(tariff, dollars))
                .toList();
        progress.accept("Quoting each tender from 1 to " + dollars + " dollars on " + trials.size() + " tariffs.");
        for (int round = 0; round < ROUNDS; round++) trials.forEach(Trial::sweep);
        trials.forEach(Trial::warmTheSlowest);
        Trial worst = Collections.max(trials, Comparator.comparing(Trial::inBills));
        return new Measurement(
                "nanoseconds",
                new Measurement.Figure(
                        "the slowest quote, of " + (worst.slowest() + 1) + " dollars on " + worst.tariff.id(),
                        BigDecimal.valueOf(worst.quoteTimes[worst.slowest()])),
                new Measurement.Figure("the median bill on that tariff", median(worst.billTimes)),
                "at most " + MOST_BILLS + " times the baseline",
                worst.inBills().compareTo(BigDecimal.valueOf(MOST_BILLS)) <= 0,
                Map.of("median_quote_ns", median(worst.quoteTimes)),
                trials.stream().flatMap(trial -> trial.faults.stream().limit(3)).toList());
    }

    private static BigDecimal median(long[] times) {
        return Figures.median(Arrays.stream(times).mapToObj(BigDecimal::valueOf).toList());
    }

    /** One tariff's tenders. Each keeps its best time, since a pause would otherwise pass for the slowest tender. */
    private static final class Trial {
        private final Tariff tariff;
        private final Prices prices;
        private final Standing fresh = Standing.fresh(DOLLARS);
        private final long[] totals = new long[(int) (Recharge.LIMIT.wattHours() / Recharge.STEP.wattHours()) + 2];
        private final int[] steps;
        private final long[] quoteTimes;
        private final long[] billTimes;
        private final Set<String> faults = new LinkedHashSet<>();

        Trial(Tariff tariff, int dollars) {
            this.tariff = tariff;
            prices = tariff.on(DAY);
            steps = new int[dollars];
            quoteTimes = new long[dollars];
            Arrays.fill(quoteTimes, Long.MAX_VALUE);
            billTimes = quoteTimes.clone();
            solveByBruteForce();
        }

        /** Prices every step that one sale may buy, and one more, and finds the last that each tender covers. */
        private void solveByBruteForce() {
            Arrays.setAll(totals, step -> prices.bill(energy(step)).total().minor());
            int step = totals.length - 1;
            for (int i = steps.length - 1; i >= 0; i--) {
                while (step > 0 && totals[step] + prices.transactionFee().minor() > (i + 1) * CENTS) step--;
                steps[i] = step;
            }
        }

        void sweep() {
            IntStream.range(0, steps.length).forEach(this::time);
        }

        /** Few tenders are refused or stop at an edge, so a sweep leaves that code uncompiled. */
        void warmTheSlowest() {
            Set<Integer> warmed = new HashSet<>();
            for (int i = slowest(); warmed.size() < MOST_WARMED && warmed.add(i); i = slowest()) {
                for (int round = 0; round < Math.min(WARMING_ROUNDS, steps.length); round++) time(i);
            }
        }

        private void time(int i) {
            Order order = new Order.ByTender(new Money((i + 1) * CENTS, DOLLARS));
            Energy energy = energy(steps[i]);
            boolean sells = steps[i] > 0 && steps[i] < totals.length - 1;
            boolean right = true;
            long began = System.nanoTime();
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                right &= Recharge.quote(tariff, prices, fresh, order) instanceof Offer.Quote quote
                        ? sells && quote.energy().equals(energy)
                        : !sells;
            }
            long quoted = System.nanoTime();
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                right &= prices.bill(energy).total().minor() == totals[steps[i]];
            }
            billTimes[i] = Math.min(billTimes[i], Math.max(1, (System.nanoTime() - quoted) / REPEATS));
            quoteTimes[i] = Math.min(quoteTimes[i], (quoted - began) / REPEATS);
            if (!right) faults.add((i + 1) + " dollars on " + tariff.id() + " differ from brute force");
        }

        int slowest() {
            return IntStream.range(0, steps.length)
                    .boxed()
                    .max(Comparator.comparingLong(i -> quoteTimes[i]))
                    .orElseThrow();
        }

        BigDecimal inBills() {
            return BigDecimal.valueOf(quoteTimes[slowest()]).divide(median(billTimes), MathContext.DECIMAL32);
        }

        private static Energy energy(int steps) {
            return new Energy(steps * Recharge.STEP.wattHours());
        }
    }
}
