package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.sales.TestTariffs.flat;
import static org.prepago.server.sales.TestTariffs.newId;
import static org.prepago.server.sales.TestTariffs.rows;
import static org.prepago.server.sales.TestTariffs.upload;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** On ec/residential, 10 kWh cost 0.91 + 1.41 + 0.23 + 2.41 = 4.96, and 20 kWh cost 1.82 + 1.41 + 0.32 + 2.41 = 5.96. */
@ParameterizedClass
@EnumSource(Engine.class)
class MonthChangesTest {
    // Near enough to each other for an STS meter to go on buying when the clock is put back.
    private static final String MARCH = "2026-03-30T10:00:00-05:00";
    private static final String APRIL = "2026-04-02T10:00:00-05:00";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String meter;

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
        meter = server.newMeter("ec/residential");
    }

    @AfterParameterizedClassInvocation
    static void theBooksAreSound(Engine engine) {
        TestServer.shared(engine).assertSound();
    }

    @Test
    void aSaleMadeUnderAClockThatRanAheadJoinsItsMonthAndGivesBackTheFixedCharges() {
        buy(MARCH);
        String ahead = buy(APRIL);
        server.at(MARCH);

        assertEquals("2026-04 -4.96, 2026-03 1.00", adjusted(move(ahead, "2026-03", ",'dry_run':true")));
        assertEquals(List.of("month-ahead"), server.get("/v1/meters/" + meter).list("flags"));
        assertEquals("2026-04 -4.96, 2026-03 1.00", adjusted(move(ahead, "2026-03", "")));
        assertEquals("", adjusted(move(ahead, "2026-03", "")));

        assertEquals("3.96 0.00", balances());
        assertEquals("2026-04 2026-03", server.get("/v1/purchases/" + ahead).texts("month moved_to"));
        assertEquals(List.of(), server.get("/v1/meters/" + meter).list("flags"));
        assertEquals("2026-03", server.buy(meter, "'kwh':10").text("month"));
    }

    @Test
    void theReplyNamesTheSalesThatAreStillAhead() {
        String first = buy(APRIL);
        String second = buy(MARCH);
        assertEquals(List.of(second), move(first, "2026-03", "").list("still_ahead"));
        assertEquals(List.of(), move(second, "2026-03", "").list("still_ahead"));
        assertEquals("0.00 0.00", balances());
    }

    @Test
    void anAdjustmentNamesTheSalesOfItsMonthAsTheyStoodThen() {
        String march = invoiceOf(buy(MARCH));
        String sale = buy(APRIL);
        String moved = invoiceOf(sale);
        List<String> adjustments = move(sale, "2026-03", "").list("invoices");
        move(sale, "2026-02", "").is(200);

        assertEquals(
                List.of(moved), server.get("/v1/invoices/" + adjustments.get(0)).list("corrects"));
        assertEquals(
                List.of(march, moved),
                server.get("/v1/invoices/" + adjustments.get(1)).list("corrects"));
    }

    @Test
    void aMovedSaleCanBeMovedBackOrReversed() {
        buy(MARCH);
        String sale = buy(APRIL);
        move(sale, "2026-03", "").is(200);
        assertEquals("2026-03 -1.00, 2026-04 4.96", adjusted(move(sale, "2026-04", "")));
        assertEquals("0.00 0.00", balances());

        move(sale, "2026-03", "").is(200);
        reverse(sale);
        assertEquals("0.00 0.00", balances());
        move(sale, "2026-04", "").isProblem(409, "wrong-status", "reversed");
    }

    // At 0.10 with 15% tax, 10 kWh cost 1.15.
    @Test
    void aSaleTakesTheTariffOfTheMonthThatItJoinsAndIsReversedUnderIt() {
        String earlier = upload(server, flat(newId(), "0.10"));
        meter = server.newMeter(earlier);
        server.post(
                        "/v1/meters/" + meter + "/tariff-changes",
                        "{'tariff':'ec/residential','from_month':'2026-04','reason':'a'}")
                .is(200);
        String sale = buy(APRIL);

        assertEquals("2026-04 -4.96, 2026-03 1.15", adjusted(move(sale, "2026-03", "")));
        assertEquals(List.of("2026-03," + earlier + ",energy_billed,10.0,kWh"), energyBilled(earlier));
        reverse(sale);
        assertEquals(List.of("2026-03," + earlier + ",energy_billed,0.0,kWh"), energyBilled(earlier));
    }

    @Test
    void aRefundedSaleCannotTakeALaterSalesEnergyToAnotherMonth() {
        String refunded = buy(APRIL);
        server.post("/v1/meters/" + meter + "/move-out", "{'reason':'left','refund':true,'remaining_kwh':10}")
                .is(200);
        server.post("/v1/meters/" + meter + "/clearing-confirmation", "{}").is(200);
        server.post("/v1/meters/" + meter + "/move-out-reversal", "{'reason':'stayed'}")
                .is(200);
        String later = buy(APRIL);

        move(refunded, "2026-03", "").isProblem(409, "wrong-status", "refunded");

        reverse(later);
        assertEquals("4.96 0.00", balances());
    }

    @Test
    void aMonthThatHasNotBegunOrHasNoPricesIsRefused() {
        String sale = buy(MARCH);
        move(sale, "2026-04", "").isProblem(409, "wrong-status", "2026-04 has not begun");
        move(sale, "2016-03", "").isProblem(422, "date-not-covered", "2016-03");
        assertEquals("0.00 0.00", balances());
    }

    private List<String> energyBilled(String tariff) {
        return server.get("/v1/reports/regulator")
                .is(200)
                .body()
                .lines()
                .filter(line -> line.contains(tariff + ",energy_billed"))
                .toList();
    }

    private String invoiceOf(String sale) {
        return server.get("/v1/purchases/" + sale).text("invoice");
    }

    private String buy(String time) {
        return server.at(time).buy(meter, "'kwh':10").is(201).text("id");
    }

    private Answer move(String sale, String month, String more) {
        return server.post(
                "/v1/purchases/" + sale + "/month-changes",
                "{'month':'" + month + "','reason':'a wrong clock'" + more + "}");
    }

    private void reverse(String sale) {
        server.post("/v1/purchases/" + sale + "/reversal", "{'reason':'wrong meter'}")
                .is(200);
    }

    private String balances() {
        return server.get("/v1/meters/" + meter + "/customer").texts("credit debt");
    }

    private static String adjusted(Answer move) {
        return rows(move, "adjustments", "month amount");
    }
}
