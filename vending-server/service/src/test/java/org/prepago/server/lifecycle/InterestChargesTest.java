package org.prepago.server.lifecycle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** A debt of 300.00 from 2 March is overdue from 2 April, and then bears 0.10 a day at 1% a month. */
@ParameterizedClass
@EnumSource(Engine.class)
class InterestChargesTest {
    private static final String TARIFF = """
            format: 1
            id: %s
            name: Made up
            currency: GTQ
            zone: America/Guatemala
            source: made up
            prepaid: {debt_recovery_percent: 50}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2026-01-01
                late_interest: {percent_a_month: 1, after_days: 30}
                items: [{name: energy, per: kwh, rate: 1.00}]
              - from: 2026-06-01
                late_interest: {percent_a_month: 1.5, after_days: 30}
                items: [{name: energy, per: kwh, rate: 1.00}]
            """;

    @Parameter
    private Engine engine;

    private TestServer server;
    private String meter;

    @Test
    void interestFollowsPaymentsAndRatesAndBearsNoneItself() {
        owe(TestServer.shared(engine));
        assertEquals("none", on("05-01").charge("2026-03"));
        assertEquals("2.90", charge("2026-04"));
        assertEquals("none", charge("2026-04"));

        on("05-10")
                .server
                .post(path("debt-payments"), "{'amount':100}", "Idempotency-Key", "part")
                .is(201);
        // May is caught up: 10 days on 300.00 and 21 on 200.00 are 2.40. June's 30 days at 1.5% are 3.00.
        assertEquals("5.40", on("07-01").charge("2026-06"));
        assertEquals("none", charge("2026-05"));
        assertEquals("208.30", debt());
        server.assertSound();
    }

    @Test
    void aSaleRepaysTheDebtUntilItIsReversed() {
        owe(TestServer.shared(engine));
        String sale = on("04-11").server.buy(meter, "'tender':300").is(201).text("id");
        on("04-21")
                .server
                .post("/v1/purchases/" + sale + "/reversal", "{'reason':'bad note'}")
                .is(200);
        // 10 days on 300.00, 10 on 150.00, and 9 on 300.00.
        assertEquals("2.40", on("05-01").charge("2026-04"));
    }

    @Test
    void aReversedChargeIsWorkedOutAfresh() {
        owe(TestServer.shared(engine));
        on("05-01").charge("2026-04");
        String invoice = server.get("/v1/interest-charges?meter=" + meter)
                .json()
                .findValue("invoice")
                .asText();
        for (int time = 0; time < 2; time++)
            assertEquals(
                    "reversed",
                    server.post("/v1/interest-charges/" + invoice + "/reversal", "{'reason':'early'}")
                            .text("status"));
        assertEquals("300.00", debt());
        assertEquals("6.00", on("06-01").charge("2026-05"));
        server.assertSound();
    }

    @Test
    void itNeedsAnEndedMonthAndATariffThatBearsInterest() {
        owe(TestServer.shared(engine));
        server.post("/v1/interest-charges", "{'month':'2026-03'}").isProblem(409, "month-not-ended", "2026-03");
        server.post("/v1/interest-charges", "{'month':'2026-02','meter':'" + server.newMeter("ec/residential") + "'}")
                .isProblem(422, "not-allowed-by-tariff", "late_interest");
    }

    @Test
    void aRunChargesEveryDebtorOnceAndLeavesAClosedMonthAlone() {
        try (TestServer own = new TestServer(engine)) {
            owe(own.at(TestServer.MARCH));
            server.post(path("move-out"), "{'reason':'left'}").is(200);
            owe(own);
            own.post(
                            "/v1/meters/" + own.newMeter("ec/residential") + "/debts",
                            "{'amount':9,'reason':'a'}",
                            "Idempotency-Key",
                            "a")
                    .is(201);
            on("05-01").server.post("/v1/month-closings", "{'month':'2026-04'}").is(201);
            String journal = "/v1/reports/journal?first_month=2026-03&last_month=2026-04";
            Answer closed = own.get(journal).is(200);

            assertEquals("5.80", total(own.post("/v1/interest-charges", "{'month':'2026-04','dry_run':true}")));
            assertEquals("300.00", debt());
            Answer run = own.post("/v1/interest-charges", "{'month':'2026-04'}", "Idempotency-Key", "april");
            assertEquals("2 5.80 302.90", run.text("accounts") + " " + total(run) + " " + debt());

            String invoice = own.get("/v1/interest-charges?meter=" + meter)
                    .json()
                    .findValue("invoice")
                    .asText();
            own.post("/v1/interest-charges/" + invoice + "/reversal", "{'reason':'forgiven'}")
                    .is(200);
            assertEquals(run, own.post("/v1/interest-charges", "{'month':'2026-04'}", "Idempotency-Key", "april"));
            assertEquals("300.00", debt());
            assertEquals(closed, own.get(journal));
            own.assertSound();
        }
    }

    private void owe(TestServer at) {
        server = at;
        String tariff = "test/" + TestServer.newId();
        server.send("POST", "/v1/tariffs", TARIFF.formatted(tariff)).is(201);
        meter = server.newMeter(tariff);
        server.post(path("debts"), "{'amount':300,'reason':'last postpaid bill'}", "Idempotency-Key", "bill")
                .is(201);
    }

    private InterestChargesTest on(String day) {
        server.at("2026-" + day + "T10:00:00-06:00");
        return this;
    }

    private String charge(String month) {
        return total(server.post("/v1/interest-charges", "{'meter':'" + meter + "','month':'" + month + "'}"));
    }

    private static String total(Answer run) {
        return run.is(200).json().at("/totals/0/amount").asText("none");
    }

    private String debt() {
        return server.get(path("customer")).text("debt");
    }

    private String path(String rest) {
        return "/v1/meters/" + meter + "/" + rest;
    }
}
