package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;

/**
 * Rounds of sales, in turn with rounds of a baseline, so that the two meet the same noise.
 *
 * @param serverOptions for the server's JVM
 * @param percent the share of the baseline's rate that is the target
 */
record SalesRounds(List<String> serverOptions, String baselineWork, int percent) {
    static final int METERS = 100_000;
    private static final int ROUNDS = 5;
    private static final Duration SETTLING = Duration.ofSeconds(2);
    private static final BigDecimal P99_MILLISECONDS = BigDecimal.valueOf(50);

    interface Baseline {
        /** Gives the sales a second. */
        BigDecimal write(int sales) throws IOException, SQLException;
    }

    /** Each meter has one sale stored before the rounds begin. */
    Measurement measure(int meters, Baseline bare, Consumer<String> progress) throws IOException, SQLException {
        int round = Math.max(1, meters / 10);
        progress.accept("Registering " + meters + " meters, and storing as many sales on each side.");
        try (Shops shops = new Shops(Optional.empty(), serverOptions, meters)) {
            bare.write(meters);
            shops.fillTo(meters, progress);
            List<BigDecimal> rates = new ArrayList<>();
            List<BigDecimal> bareRates = new ArrayList<>();
            for (int i = 0; i < ROUNDS; i++) {
                rates.add(shops.sellAtRandom(round, Optional.empty()).rate());
                // What the server still has to copy or flush must not slow the baseline.
                LockSupport.parkNanos(SETTLING.toNanos() * Math.min(meters, METERS) / METERS);
                bareRates.add(bare.write(round));
            }
            BigDecimal rate = Figures.median(rates);
            BigDecimal baseline = Figures.median(bareRates);
            int pace = Math.max(1, baseline.intValue() * percent / 200);
            progress.accept("Selling at half the target's rate: " + pace + " a second.");
            Histogram paced = shops.sellAtRandom(2 * round, Optional.of(pace)).latencies();
            Map<String, BigDecimal> details = new LinkedHashMap<>();
            details.put("slowest_round", Collections.min(rates));
            details.put("fastest_round", Collections.max(rates));
            details.put("paced_sales_a_second", BigDecimal.valueOf(pace));
            details.put("paced_p50_ms", Figures.percentile(paced, 50));
            details.put("paced_p99_ms", Figures.percentile(paced, 99));
            return new Measurement(
                    "sales a second",
                    new Measurement.Figure("over HTTP, to " + meters + " meters", rate),
                    new Measurement.Figure(baselineWork, baseline),
                    "at least " + percent + "% of the baseline, and at half that rate a p99 under 50 ms",
                    meters >= METERS
                            && Figures.comparedTo(rate, percent, baseline) >= 0
                            && Figures.percentile(paced, 99).compareTo(P99_MILLISECONDS) < 0,
                    details,
                    shops.verify());
        }
    }
}
