package org.prepago.tools.lab.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** That the benchmarks check their work. How fast they are is not a test's business. */
class BenchmarksIT {
    @Test
    void aSmallMarketIsSharedOutExactly() {
        Measurement measurement = new MarketBenchmark().run(2000, line -> {});

        assertEquals(List.of(), measurement.faults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"tokens", "pricing", "quotes"})
    void aLibrarysBenchmarkFindsItsWorkRight(String name) {
        assertEquals(List.of(), Benchmarks.named(name).run(40, line -> {}).faults());
    }

    @Test
    void eachDlmsReadGivesItsOwnMetersEnergy() {
        assertEquals(List.of(), new DlmsBenchmark().run(3, line -> {}).faults());
    }

    @Test
    void aBillThatDiffersFromTheExpectedOneIsAFault() {
        PricedYear year = SyntheticYear.make();
        List<BigDecimal> totals = new ArrayList<>(year.totals());
        totals.set(1, totals.get(1).add(new BigDecimal("0.10")));

        List<String> faults = new PricingBenchmark(() -> new PricedYear("a year", year.tariff(), year.load(), totals))
                .run(1, line -> {})
                .faults();

        assertEquals(
                List.of("2018-02"),
                faults.stream().map(fault -> fault.split(" ")[0]).toList());
    }
}
