package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.store.Json;

/**
 * At ICE, March's 200 kWh cost 3,208.13 + 140 x 56.14 + 55 x 63.47 + 5 x 73.79 = 14,927.53. Postpaid, 130 kWh cost 1,147.43 +
 * 130 x 56.14 = 8,445.63. The 70 kWh left are worth 3,929.80, so the surplus is 2,552.10.
 */
@ParameterizedClass
@EnumSource(Engine.class)
class MonthEndsTest {
    private static final String APRIL = "2026-04-03T10:00:00-06:00";
    private static final String MAY = "2026-05-03T10:00:00-06:00";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String meter;

    @BeforeEach
    void buyInMarch() {
        server = TestServer.shared(engine);
        meter = server.post("/v1/meters", "{'tariff':'cr/ice/t-rp','customer':{'name':'Ana Mora'}}")
                .text("meter");
        assertEquals("14927.53", server.buy(meter, "'kwh':200").text("charged"));
        server.at(APRIL);
    }

    @Test
    void aTypedReadingEarnsTheSurplusOnTheNextSale() {
        assertEquals("false 0.00", statement("2026-03").texts("measured credit"));
        assertEquals("130.0", type("2026-03", "'kwh':130").is(200).text("kwh_used"));
        assertEquals(
                "14927.53 8445.63 6481.90 3929.80 2552.10 false",
                statement("2026-03").texts("paid postpaid difference unused_value credit posted"));

        assertEquals(
                "fixed=1147.43 energy=5614.00 credit=-2552.10",
                server.buy(meter, "'kwh':100").items());
        type("2026-03", "'kwh':130").is(200);
        type("2026-03", "'kwh':120,'reason':'misread'").isProblem(409, "wrong-status", "is posted");

        // April used 160 kWh, for 2,163.73 + 7,859.60 + 20 x 63.47, and paid 6,761.43.
        server.at(MAY);
        type("2026-04", "'kwh':290").is(200);
        assertEquals("11292.73 -4531.30 0.00", statement("2026-04").texts("postpaid difference credit"));
        assertEquals(
                "fixed=1147.43 energy=5614.00", server.buy(meter, "'kwh':100").items());
        server.assertSound();
    }

    @Test
    void aReadingCanBeCorrectedOrWithdrawnUntilItIsPosted() {
        type("2026-03", "'kwh':130").is(200);
        type("2026-03", "'kwh':150").isProblem(400, "invalid-request", "reason");
        type("2026-03", "'kwh':150,'reason':'misread'").is(200);
        // 14,927.53 - (2,163.73 + 7,859.60 + 10 x 63.47) - 50 x 56.14.
        assertEquals("1462.50", statement("2026-03").text("credit"));
        assertEquals(
                List.of("true", "false"),
                server.get(path("typed-readings")).json().findValuesAsText("stands"));

        server.send("DELETE", path("typed-readings/2026-03?reason=another+meter"), "")
                .is(200);
        assertEquals("false 0.00", statement("2026-03").texts("measured credit"));
    }

    @Test
    void anImpossibleReadingIsRefused() {
        type("2026-04", "'kwh':10").isProblem(409, "month-not-ended", "2026-04");
        type("2026-01", "'kwh':0").isProblem(400, "invalid-request", "opening reading");
        type("2026-03", "'kwh':-1").isProblem(400, "invalid-request", "kwh");
        type("2026-03", "'kwh':1300").isProblem(422, "over-limit", "200.0 kWh was bought");
        type("2026-03", "'kwh':210,'above_sold':true,'reason':'emergency credit'")
                .is(200);
        server.at(MAY);
        type("2026-04", "'kwh':190").isProblem(400, "invalid-request", "below the reading of 2026-03");
    }

    @Test
    void aRegisterThatDidNotStartAtZeroTakesAnOpeningReading() {
        type("2026-02", "'kwh':5000").is(200);
        assertEquals("130.0", type("2026-03", "'kwh':5130").text("kwh_used"));
    }

    @Test
    void aMonthWithTwoMetersHasNoFigureAndTheNewMeterStartsAfresh() {
        type("2026-03", "'kwh':130").is(200);
        server.buy(meter, "'kwh':100").is(201);
        meter = server.post(path("replacement"), "{'reason':'burnt','remaining_kwh':160,'untyped_kwh':0}")
                .is(201)
                .text("meter");
        server.at("2026-06-03T10:00:00-06:00");
        assertEquals("null", type("2026-04", "'kwh':90").text("kwh_used"));
        assertEquals("60.0", type("2026-05", "'kwh':150").text("kwh_used"));
    }

    @Test
    void postingNeedsNoSaleAndCreditsOnce() {
        post("2026-03").isProblem(409, "wrong-status", "not known");
        post("2026-04").isProblem(409, "month-not-ended", "2026-04");
        type("2026-03", "'kwh':130").is(200);
        String pending = server.buy(meter, "'kwh':1,'confirm':'later'").is(201).text("id");
        server.post("/v1/purchases/" + pending + "/reversal", "{}").is(200);

        assertEquals("true 2552.10", post("2026-03").texts("posted credit"));
        post("2026-03").is(200);
        assertEquals("2552.10", server.get(path("customer")).text("credit"));
        server.at(MAY);
        post("2026-04").isProblem(409, "wrong-status", "nothing was sold");
        server.assertSound();
    }

    @Test
    void aPostedInvoicePrintsTheSameForEver() {
        assertTrue(print(path("statements/2026-03")).contains("Provisional"));
        type("2026-03", "'kwh':130").is(200);
        post("2026-03").is(200);
        String issued = print(path("statements/2026-03"));
        for (String part :
                List.of("Ana Mora", "130.0 kWh x 56.14", "8445.63", "14927.53", "6481.90", "3929.80", "2552.10"))
            assertTrue(issued.contains(part), part + " in " + issued);
        assertFalse(issued.contains("Provisional"));
        assertTrue(server.get(path("statements/2026-03/printout?language=es"))
                .body()
                .contains("COMPARACIÓN MENSUAL"));

        String account = server.at(MAY).get(path("customer")).text("account");
        server.send("PUT", path("customer"), "{\"name\":\"Ana Solís\"}").is(200);
        server.post(path("tariff-changes"), "{'tariff':'cr/cnfl/t-rp','from_month':'2026-03','reason':'wrong utility'}")
                .is(200);
        server.post(path("move-out"), "{'reason':'left'}").is(200);
        assertEquals(issued, print("/v1/accounts/" + account + "/statements/2026-03"));
        server.assertSound();
    }

    @Test
    void aMonthWhoseOnlySaleWasMovedIntoItPrintsItsInvoice() {
        String sale = server.at(MAY).buy(meter, "'kwh':100").is(201).text("id");
        server.post("/v1/purchases/" + sale + "/month-changes", "{'month':'2026-04','reason':'a wrong clock'}")
                .is(200);
        type("2026-03", "'kwh':130").is(200);
        type("2026-04", "'kwh':230").is(200);
        post("2026-04").is(200);

        String issued = print(path("statements/2026-04"));

        assertTrue(issued.contains(meter) && issued.contains("6761.43"), issued);
    }

    // Of 100 kWh, 60 were used and 40 refunded, so in the end the customer pays for 60, with 15% tax.
    @Test
    void aRefundFromAPostedMonthFollowsItsCorrectedPrice() {
        String id = TestTariffs.newId();
        meter = server.newMeter(TestTariffs.upload(server, creditingSurplus(id, "2.00")));
        assertEquals("230.00", server.buy(meter, "'kwh':100").text("charged"));
        server.at(MAY);
        type("2026-04", "'kwh':60").is(200);
        String account = server.post(path("move-out"), "{'reason':'left','refund':true,'remaining_kwh':40}")
                .is(200)
                .text("account");
        assertEquals("92.00", server.get("/v1/accounts/" + account).text("credit"));

        for (String rateAndCredit : List.of("1.00 161.00", "3.00 23.00")) {
            String text = creditingSurplus(id, rateAndCredit.substring(0, 4));
            server.send("POST", "/v1/tariff-corrections", Json.write(Map.of("text", text, "reason", "mistyped")))
                    .is(200);
            assertEquals(
                    rateAndCredit.substring(5) + " 0.00",
                    server.get("/v1/accounts/" + account).texts("credit debt"));
        }
        server.assertSound();
    }

    // At CNFL, 1,744.80 covers the first 30 kWh and the next cost 58.16, so 40 kWh cost 2,326.40. The 20 that were used
    // cost 1,744.80 there, 1,147.43 + 20 x 56.14 = 2,270.23 at ICE, and 20 x 10.00 or 20 x 20.00 with 15% tax
    // elsewhere.
    @Test
    void aRefundThatAPostedMonthsFixedChargeLimitedFollowsEachChangeOfTariff() {
        String account = refundApril("40", "20", "20");
        assertEquals("581.60", server.get(account).text("credit"));

        assertEquals("56.17 0.00", balancesUnder(account, "cr/ice/t-rp"));
        assertEquals("2096.40 0.00", balancesUnder(account, withoutSurplus("10.00")));
        assertEquals("1866.40 0.00", balancesUnder(account, withoutSurplus("20.00")));
        assertEquals("581.60 0.00", balancesUnder(account, "cr/cnfl/t-rp"));
        server.assertSound();
    }

    @Test
    void aPostedMonthStillPaysItsMinimumWhenAllOfItIsRefunded() {
        assertEquals("581.60 0.00", server.get(refundApril("40", "0", "40")).texts("credit debt"));
    }

    /** Gives the account's path. */
    private String refundApril(String bought, String used, String left) {
        meter = server.newMeter("cr/cnfl/t-rp");
        server.buy(meter, "'kwh':" + bought).is(201);
        server.at(MAY);
        type("2026-04", "'kwh':" + used).is(200);
        return "/v1/accounts/"
                + server.post(path("move-out"), "{'reason':'left','refund':true,'remaining_kwh':" + left + "}")
                        .is(200)
                        .text("account");
    }

    private String balancesUnder(String account, String tariff) {
        server.post(account + "/tariff-changes", "{'tariff':'" + tariff + "','from_month':'2026-04','reason':'form'}")
                .is(200);
        return server.get(account).texts("credit debt");
    }

    private String withoutSurplus(String rate) {
        return TestTariffs.upload(
                server,
                TestTariffs.text(TestTariffs.newId(), "{}", TestTariffs.version("2024-01-01", rate))
                        .replace("USD", "CRC")
                        .replace("America/Guayaquil", "America/Costa_Rica"));
    }

    private static String creditingSurplus(String id, String rate) {
        return TestTariffs.text(id, "{credits_surplus: true}", TestTariffs.version("2024-01-01", rate));
    }

    @Test
    void aStatementKeepsTheNameOnItsMonthEndRowThroughARenamingAndAnErasure() {
        type("2026-03", "'kwh':130").is(200);
        server.send("PUT", path("customer"), "{\"name\":\"Ana Rojas\"}").is(200);
        post("2026-03").is(200);
        String account = server.get(path("customer")).text("account");
        String statement = "/v1/accounts/" + account + "/statement?first_month=2026-03&last_month=2026-03";
        String filed = server.get(statement).is(200).body();
        assertTrue(filed.contains("Ana Rojas,2026-03,,,month-end"), filed);

        server.send("PUT", path("customer"), "{\"name\":\"Ana Solís\"}").is(200);
        server.post(path("move-out"), "{'reason':'left'}").is(200);
        server.post("/v1/customers/" + account + "/erasure", "{'despite_balance':true}")
                .is(201);

        assertEquals(filed, server.get(statement).body());
    }

    private String print(String statement) {
        return server.get(statement + "/printout?language=en").is(200).body();
    }

    private Answer type(String month, String fields) {
        return server.send("PUT", path("typed-readings/" + month), "{" + fields.replace('\'', '"') + "}");
    }

    private Answer post(String month) {
        return server.post(path("statements/" + month + "/posting"), "");
    }

    private Answer statement(String month) {
        return server.get(path("statements/" + month));
    }

    private String path(String rest) {
        return "/v1/meters/" + meter + "/" + rest;
    }
}
