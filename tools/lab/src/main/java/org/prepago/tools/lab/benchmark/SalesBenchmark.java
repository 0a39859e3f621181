package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;

/** Durable, authenticated and audited sales over HTTP, against bare inserts. The two take turns, so they meet the same noise. */
final class SalesBenchmark extends Benchmark {
    private static final int ROUNDS = 5;
    private static final int STORED = 100_000;
    private static final BigDecimal P99_MILLISECONDS = BigDecimal.valueOf(50);

    SalesBenchmark() {
        super(
                "sales",
                "Durable sales over HTTP, from 64 terminals to 10,000 meters on SQLite",
                STORED,
                serialHeap(256));
    }

    @Override
    Measurement run(int stored, Consumer<String> progress) {
        int round = Math.max(1, stored / 10);
        try (Scratch scratch = Scratch.create("prepago-bench");
                BareSales bare = new BareSales(scratch.folder().resolve("bare.db"), true);
                BareSales numbered = new BareSales(scratch.folder().resolve("numbered.db"), false);
                Shops shops = new Shops(Optional.empty(), Math.min(Shops.METERS, round))) {
            progress.accept("Storing " + stored + " sales on each side.");
            bare.write(stored);
            numbered.write(stored);
            shops.fillTo(stored, progress);
            List<BigDecimal> rates = new ArrayList<>();
            List<BigDecimal> bareRates = new ArrayList<>();
            List<BigDecimal> numberedRates = new ArrayList<>();
            for (int i = 0; i < ROUNDS; i++) {
                rates.add(shops.sellAtRandom(round, Optional.empty()).rate());

                bareRates.add(bare.write(round));
                numberedRates.add(numbered.write(round));
            }
            BigDecimal rate = Figures.median(rates);
            BigDecimal baseline = Figures.median(bareRates);
            int pace = Math.max(1, baseline.intValue() / 4);
            progress.accept("Selling at half the target's rate: " + pace + " a second.");
            Histogram paced = shops.sellAtRandom(2 * round, Optional.of(pace)).latencies();

            Map<String, BigDecimal> details = new LinkedHashMap<>();
            details.put("slowest_round", Collections.min(rates));
            details.put("fastest_round", Collections.max(rates));
            details.put("baseline_with_numbered_sales", Figures.median(numberedRates));
            details.put("paced_sales_a_second", BigDecimal.valueOf(pace));
            details.put("paced_p50_ms", Figures.percentile(paced, 50));
            details.put("paced_p99_ms", Figures.percentile(paced, 99));
            return new Measurement(
                    "sales a second",
                    new Measurement.Figure("over HTTP, with " + stored + " stored", rate),
                    new Measurement.Figure("bare JDBC, 12 rows each under random UUIDs, in batches of 64", baseline),
                    "at least half the baseline, and at half that load a p99 under 50 ms",
                    stored >= STORED
                            && Figures.comparedTo(rate, 50, baseline) >= 0
                            && Figures.percentile(paced, 99).compareTo(P99_MILLISECONDS) < 0,
                    details,
                    shops.verify());
        } catch (IOException | SQLException e) {
            throw new UsageException("the baseline cannot write: " + e.getMessage());
        }
    }
}
