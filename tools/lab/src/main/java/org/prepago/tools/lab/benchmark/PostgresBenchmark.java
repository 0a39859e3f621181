package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.meter.fleet.Fleet;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Sandbox;

/** The figures that an installation is sized from: sales and meters' reports a second, on PostgreSQL and on SQLite. */
final class PostgresBenchmark extends Benchmark {
    private static final String VARIABLE = "PREPAGO_BENCH_DB";
    private static final int SALES_A_METER = 5;
    private static final int REPORT_ROUNDS = 5;

    private record Rates(BigDecimal sales, BigDecimal reports) {}

    PostgresBenchmark() {
        super(
                "postgres",
                "Sales and meters' reports on the empty PostgreSQL database that " + VARIABLE + " names",
                2000,
                List.of("-Xmx512m"));
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        if (System.getenv(VARIABLE) == null)
            throw new UsageException("set " + VARIABLE + " to the JDBC URL of an empty PostgreSQL database");
        Fleets.checkSize(meters);
        List<String> faults = new ArrayList<>();
        progress.accept("On PostgreSQL.");
        Rates postgres = measure(List.of(Sandbox.storingIn(VARIABLE)), meters, faults);
        progress.accept("On SQLite.");
        Rates sqlite = measure(List.of(), meters, faults);
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        details.put("reports_a_second", postgres.reports());
        details.put("baseline_reports_a_second", sqlite.reports());
        return new Measurement(
                "sales a second",
                new Measurement.Figure("over HTTP, on PostgreSQL", postgres.sales()),
                new Measurement.Figure("the same on SQLite", sqlite.sales()),
                "every sale stored, and every report answered",
                true,
                details,
                faults);
    }

    // Each figure is from a second run, after one that warms the compilers.
    private static Rates measure(List<String> options, int meters, List<String> faults) {
        try (Shops shops = new Shops(Optional.empty(), options, meters);
                Fleet fleet = new Fleet(shops.profiles, Shops.START, 1)) {
            Fleets.connect(fleet, Optional.empty());
            report(fleet, faults);
            BigDecimal reports = report(fleet, faults);
            fleet.suffer(0, 100);
            shops.sellAtRandom(SALES_A_METER * meters, Optional.empty());
            BigDecimal sales =
                    shops.sellAtRandom(SALES_A_METER * meters, Optional.empty()).rate();
            faults.addAll(shops.verify());
            return new Rates(sales, reports);
        }
    }

    private static BigDecimal report(Fleet fleet, List<String> faults) {
        long began = System.nanoTime();
        for (int round = 0; round < REPORT_ROUNDS; round++) {
            if (!fleet.sync().isEmpty()) faults.add("a meter's report was not answered");
        }
        return Figures.aSecond((long) REPORT_ROUNDS * fleet.homes().size(), System.nanoTime() - began);
    }
}
