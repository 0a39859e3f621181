package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Two servers that take turns, one with ten times as many sales stored as the other. Each is held to a heap of 512 MiB. */
final class GrowthBenchmark extends Benchmark {
    private static final int ROUNDS = 5;
    private static final int STORED = 1_000_000;
    private static final int PAGE = 10;

    GrowthBenchmark() {
        super(
                "growth",
                "Sales and history pages with 1,000,000 sales stored, against 100,000",
                STORED,
                serialHeap(256));
    }

    @Override
    Measurement run(int stored, Consumer<String> progress) {
        int round = Math.max(1, stored / 100);
        int meters = Math.min(Shops.METERS, round);
        try (Shops large = new Shops(AuditBenchmark.keptFolder(), meters)) {
            large.fillTo(stored, progress);
            try (Shops small = new Shops(Optional.empty(), meters)) {
                small.fillTo(stored / 10, progress);
                progress.accept("Measuring each in turn.");
                return measure(new Side(large), new Side(small), round, stored >= STORED);
            }
        }
    }

    private static Measurement measure(Side large, Side small, int round, boolean fullSize) {
        for (int i = 0; i < 2 * ROUNDS; i++) {
            for (Side side : List.of(large, small)) side.readPages(round / 5, i >= ROUNDS);
        }
        for (int i = 0; i < ROUNDS; i++) {
            for (Side side : List.of(large, small)) side.sell(round);
        }
        BigDecimal rate = Figures.median(large.rates);
        BigDecimal baseline = Figures.median(small.rates);
        BigDecimal page = BigDecimal.valueOf(large.pages.getValueAtPercentile(50) / 1000);
        BigDecimal smallPage = BigDecimal.valueOf(small.pages.getValueAtPercentile(50) / 1000);
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        details.put("page_microseconds", page);
        details.put("baseline_page_microseconds", smallPage);
        details.put("live_heap_mib", Figures.mebibytes(large.shops.server.liveHeap()));
        return new Measurement(
                "sales a second",
                new Measurement.Figure("with " + large.stored + " stored", rate),
                new Measurement.Figure("with " + small.stored + " stored", baseline),
                "at least 85% of the baseline, with history pages no slower, to within 10%, in a heap of 512 MiB",
                fullSize
                        && Figures.comparedTo(rate, 85, baseline) >= 0
                        && Figures.comparedTo(page, 110, smallPage) <= 0,
                details,
                Stream.of(large, small)
                        .flatMap(side -> Stream.concat(side.faults.stream(), side.shops.verify().stream()))
                        .toList());
    }

    private static final class Side {
        final Shops shops;
        final long stored;
        final List<BigDecimal> rates = new ArrayList<>();
        final Histogram pages = new Histogram(3);
        final Set<String> faults = new TreeSet<>();
        private final SplittableRandom random = new SplittableRandom(1);

        Side(Shops shops) {
            this.shops = shops;
            this.stored = shops.sold();
        }

        void sell(int sales) {
            rates.add(shops.sellAtRandom(sales, Optional.empty()).rate());
        }

        void readPages(int count, boolean measured) {
            try (HttpConnection line = shops.connectAsAdmin()) {
                for (int i = 0; i <= count; i++) {
                    String meter = shops.profiles
                            .get(random.nextInt(shops.profiles.size()))
                            .number();
                    long began = System.nanoTime();
                    int status = line.get("/v1/meters/" + meter + "/purchases?limit=" + PAGE);
                    if (measured) pages.recordValue(System.nanoTime() - began);
                    if (status != HttpURLConnection.HTTP_OK
                            || line.lastReply().split("\"invoice\"", -1).length != PAGE + 1) {
                        faults.add("a history page did not have " + PAGE + " purchases");
                    }
                }
            }
        }
    }
}
