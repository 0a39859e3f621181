package org.prepago.server.reports.protection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** Every sale is a month's first 50 kWh, which the published purchase cases put at 8.97. */
@ParameterizedClass
@EnumSource(Engine.class)
class CashierActivityTest {
    private final TestServer server;
    private final String vendor;
    private final TestServer till;

    CashierActivityTest(Engine engine) {
        server = TestServer.shared(engine);
        vendor = server.newVendor("500.00", "");
        till = server.newTerminal(vendor, true);
        for (String cashier : List.of("'id':'ana','name':'=Ana'", "'id':'eva'"))
            server.post("/v1/vendors/" + vendor + "/cashiers", "{" + cashier + "}")
                    .is(201);
    }

    @Test
    void repeatedShortagesAreListedFirstAndASurplusDoesNotCancelThem() {
        shift("ana", "8.97", this::sell);
        for (String counted : List.of("7.97", "8.47", "8.92", "12.97")) shift("eva", counted, this::sell);
        sell();

        assertEquals(
                List.of("eva 4 35.88 3 1.55 4.00 true", " 1 8.97 0 0.00 0.00 false", "ana 1 8.97 0 0.00 0.00 false"),
                rows("", "cashier sales charged short_shifts shortage surplus repeated_shortages"));
        assertEquals(
                "The drawer was short after 3 of 4 shifts, by 1.55 USD in all.",
                rows("", "why").get(0));
        assertEquals(
                "eva 2 false",
                rows("&tolerance=0.05", "cashier short_shifts repeated_shortages")
                        .get(0));
        assertEquals(List.of(), rows("&from=2026-03-03T00:00:00Z", "cashier"));
    }

    @Test
    void aReversalCountsInItsShiftAndAnOperatorsAgainstWhoeverSold() {
        shift("eva", "17.94", () -> {
            sell();
            for (int i = 0; i < 2; i++)
                till.post("/v1/purchases/" + sell() + "/reversal", "").is(200);
            server.post("/v1/purchases/" + sell() + "/reversal", "{'reason':'wrong meter'}")
                    .is(200);
        });

        assertEquals(
                List.of("eva 4 3 26.91 75.0 0.00 true"),
                rows(
                        "&times_others=0",
                        "cashier sales reversals refunded reversal_percent shortage unusual_reversals"));
        assertTrue(rows("&times_others=0", "why").get(0).startsWith("With 3 reversals for 4 sales, the rate is 75.0%"));
        assertEquals(List.of("false"), rows("&times_others=0&reversals=4", "unusual_reversals"));
    }

    @Test
    void aRateThatEveryoneElseNearlyHasIsNotUnusual() {
        // A second in which no other test sells.
        server.at("2026-03-09T08:17:00Z");
        String period = "&reversals=1&from=2026-03-09T08:17:00Z&until=2026-03-09T08:17:01Z";
        shift(
                "eva",
                "0",
                () -> till.post("/v1/purchases/" + sell() + "/reversal", "").is(200));
        shift("ana", "8.97", () -> {
            sell();
            till.post("/v1/purchases/" + sell() + "/reversal", "").is(200);
        });

        assertEquals(
                List.of("eva 100.0 true", "ana 50.0 false"),
                rows(period, "cashier reversal_percent unusual_reversals"));
        assertEquals(List.of("false", "false"), rows(period + "&times_others=3", "unusual_reversals"));
    }

    @Test
    void theReportsAreSpreadsheetsForStaffAlone() {
        shift("ana", "8.97", this::sell);

        String csv = server.get("/v1/reports/cashiers?vendor=" + vendor).is(200).body();
        assertTrue(csv.contains(vendor + ",ana,'=Ana,false,false,false,USD,1,8.97,0,0.00,"), csv);
        for (String report : List.of("cashiers", "suspects", "feeder-losses")) {
            assertTrue(server.get("/v1/reports/" + report + "?format=xlsx")
                    .is(200)
                    .body()
                    .startsWith("PK"));
            server.get("/v1/reports/" + report + "?format=json").is(200);
            till.get("/v1/reports/" + report).is(403);
        }
    }

    @Test
    void aLimitThatMakesNoSenseIsRefusedByName() {
        server.get("/v1/reports/cashiers?vendor=nobody").is(404);
        server.get("/v1/reports/cashiers?tolerance=1,5").isProblem(400, "invalid-request", "tolerance");
        server.get("/v1/reports/suspects?drop_percent=0").isProblem(400, "invalid-request", "drop_percent");
        server.get("/v1/reports/suspects?history_days=20").isProblem(400, "invalid-request", "history_days");
        server.get("/v1/reports/suspects?feeder=nowhere").isProblem(404, "not-found", "nowhere");
        server.get("/v1/reports/feeder-losses?from=2026-03-02T00:00:00Z&until=2026-03-01T00:00:00Z")
                .is(400);
    }

    private void shift(String cashier, String counted, Runnable work) {
        String id =
                till.post("/v1/shifts", "{'cashier':'" + cashier + "'}").is(201).text("id");
        work.run();
        till.post("/v1/shifts/" + id + "/closing", "{'counted_cash':'" + counted + "'}")
                .is(200);
    }

    private String sell() {
        return till.buy(server.newMeter("ec/residential"), "'kwh':50,'confirm':'later'")
                .is(201)
                .text("id");
    }

    private List<String> rows(String query, String fields) {
        String csv = server.get("/v1/reports/cashiers?vendor=" + vendor + query)
                .is(200)
                .body();
        return CsvReader.builder().ofNamedCsvRecord(csv).stream()
                .map(row -> Stream.of(fields.split(" ")).map(row::getField).collect(Collectors.joining(" ")))
                .toList();
    }
}
