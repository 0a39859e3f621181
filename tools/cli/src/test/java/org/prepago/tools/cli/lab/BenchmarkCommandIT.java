package org.prepago.tools.cli.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.cli.Run;
import org.prepago.tools.lab.benchmark.Benchmarks;
import org.prepago.tools.lab.benchmark.FleetBenchmark;
import org.prepago.tools.lab.benchmark.MarketBenchmark;
import org.prepago.tools.lab.benchmark.Measurement;
import org.prepago.tools.lab.benchmark.PricedYear;
import org.prepago.tools.lab.benchmark.PricingBenchmark;
import org.prepago.tools.lab.benchmark.PushBenchmark;
import org.prepago.tools.lab.benchmark.SalesBenchmark;
import org.prepago.tools.lab.benchmark.SyntheticYear;

/** That the benchmarks run and check their work. How fast they are is not a test's business. */
class BenchmarkCommandIT {
    @Test
    void aBenchmarkPrintsItsFigureItsBaselineAndTheirRatio() throws IOException {
        Run run = Run.prepago("bench", "metering", "--size", "1", "--json");

        JsonNode result = new ObjectMapper().readTree(run.out());
        assertEquals(0, run.status(), run.out());
        for (String figure : List.of("value", "baseline", "ratio")) {
            assertEquals(1, result.path(figure).decimalValue().signum(), figure);
        }
    }

    @Test
    void aSmallFleetIsCreditedButDoesNotMeetTheTargetOfALargeOne() {
        Measurement measurement = new FleetBenchmark().run(5, line -> {});

        assertEquals(List.of(), measurement.faults());
        assertFalse(measurement.met());
    }

    @Test
    void aSmallMarketIsSharedOutExactly() {
        Measurement measurement = new MarketBenchmark().run(2000, line -> {});

        assertEquals(List.of(), measurement.faults());
        assertFalse(measurement.met());
    }

    @ParameterizedTest
    @ValueSource(strings = {"tokens", "pricing", "quotes"})
    void aLibrarysBenchmarkFindsItsWorkRight(String name) {
        assertEquals(List.of(), Benchmarks.named(name).run(40, line -> {}).faults());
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

    @Test
    void anUnknownNameListsTheKnownOnes() {
        Run run = Run.prepago("bench", "speed");

        assertEquals(2, run.status());
        assertTrue(run.err().contains("sales, growth"), run.err());
    }

    @Test
    void theServersBenchmarksFindEverySaleInTheBooksAndEveryRelayClosed() {
        Measurement sales = new SalesBenchmark().run(200, line -> {});
        Measurement push = new PushBenchmark().run(10, line -> {});

        for (Measurement measurement : List.of(sales, push)) {
            assertEquals(List.of(), measurement.faults());
            assertFalse(measurement.met());
        }
    }
}
