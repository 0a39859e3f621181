package org.prepago.server.lifecycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LoadProfile;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

/**
 * A meter at -10% that registered 90, 180 and 270 kWh missed 10, 20 and 30. January's and February's cost 5.00 each and March's
 * 6.00, which is 330.00, and 49.50 of tax. At +12.5% it registered as much too much.
 */
@ParameterizedClass
@EnumSource(Engine.class)
class RecoveryCasesTest {
    private static final String TARIFF = """
            format: 1
            id: %s
            name: Made up
            currency: HNL
            zone: America/Tegucigalpa
            source: made up
            prepaid: {recovers_unbilled_energy: true}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2026-01-01
                items:
                  - {name: fixed, fixed: 50.00}
                  - {name: energy, per: kwh, blocks: [{up_to: 50, rate: 4.00}, {rate: 5.00}]}
                  - {name: tax, category: tax, percent: 15, of: [energy]}
              - from: 2026-03-01
                items:
                  - {name: fixed, fixed: 50.00}
                  - {name: energy, per: kwh, blocks: [{up_to: 50, rate: 4.00}, {rate: 6.00}]}
                  - {name: tax, category: tax, percent: 15, of: [energy]}
            """;
    private static final String QUARTER = "'first_month':'2026-01','last_month':'2026-03'";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String tariff;
    private String meter;

    @BeforeEach
    void buyForThreeMonths() {
        server = TestServer.shared(engine).at("2026-01-01T08:00:00-06:00");
        tariff = "test/" + TestServer.newId();
        server.send("POST", "/v1/tariffs", TARIFF.formatted(tariff)).is(201);
        meter = server.newMeter(tariff);
        for (int month = 1; month <= 3; month++)
            server.at("2026-0" + month + "-01T09:00:00-06:00")
                    .buy(meter, "'kwh':270")
                    .is(201);
        server.at("2026-04-10T09:00:00-06:00");
    }

    @Test
    void aSlowMeterIsChargedForWhatItRegisteredAndNotForWhatWasBought() {
        typeReadings();
        assertEquals(
                "dry-run 3 60.0 379.50",
                run(QUARTER + ",'dry_run':true", tested("-10")).texts("status method kwh amount"));
        assertEquals("0.00 0.00", balances());

        Answer posted = run(QUARTER, tested("-10")).is(200);
        assertEquals(
                List.of("57.50", "115.00", "207.00"),
                posted.json().get("months").findValuesAsText("amount"));
        assertEquals("0.00 379.50", balances());
        assertEquals(posted, server.get("/v1/recovery-cases/" + posted.text("id")));
        Answer invoice = server.get("/v1/invoices/" + posted.text("invoice"));
        assertEquals("metering_correction=330.00 tax=49.50", invoice.items());
        run("'first_month':'2026-03','last_month':'2026-03'", tested("-10"))
                .isProblem(409, "already-exists", posted.text("id"));
        server.assertSound();
    }

    @Test
    void aFastMeterEarnsCreditThatBecomesDebtIfItWasSpentAndTheCaseIsReversed() {
        typeReadings();
        Answer posted = run(QUARTER, tested("12.5"));
        assertEquals("-60.0 -379.50", posted.texts("kwh amount"));
        assertEquals(
                "fixed=50.00 energy=200.00 tax=30.00 credit=-280.00",
                server.buy(meter, "'kwh':50").items());

        reverse(posted);
        assertEquals("0.00 280.00", balances());
        server.assertSound();
    }

    @Test
    void aReversalGivesBackWhatWasPaidAndFreesTheMonths() {
        typeReadings();
        Answer posted = run(QUARTER, tested("-10"));
        server.post("/v1/meters/" + meter + "/debt-payments", "{'amount':100}", "Idempotency-Key", "part")
                .is(201);

        Answer reversed = reverse(posted);
        assertEquals(reversed, reverse(posted));
        assertEquals("100.00 0.00", balances());
        Answer note = server.get(
                "/v1/invoices/" + reversed.json().at("/reversal/invoice").asText());
        assertEquals("credit -379.50", note.texts("kind total"));
        assertEquals(List.of(posted.text("invoice")), note.list("corrects"));

        Answer withinLimit = run(QUARTER, tested("-2"));
        assertEquals(
                "0.0 0.00 false",
                withinLimit.texts("kwh amount") + " " + withinLimit.json().has("invoice"));
        assertEquals(
                List.of("reversed", "posted"),
                server.get("/v1/recovery-cases?meter=" + meter).json().findValuesAsText("status"));
        server.assertSound();
    }

    @Test
    void theLoadProfileOfAConnectedMeterNeedsNoTyping() {
        try (ScriptedMeter connected = new ScriptedMeter(server.at("2026-02-01T00:00:00-06:00"), tariff)) {
            long tenKwh = 36_000_000_000L;
            connected
                    .connect()
                    .event(Event.newBuilder()
                            .setLoadProfile(LoadProfile.newBuilder()
                                    .setStart(Instant.parse("2026-02-01T06:00:00Z")
                                            .getEpochSecond())
                                    .setIntervalSeconds(86_400)
                                    .addAllConsumed(Collections.nCopies(18, tenKwh))
                                    .addAllConsumed(Collections.nCopies(10, 0L))));
            connected.report();
            meter = connected.number;
        }
        server.at("2026-03-05T09:00:00-06:00");
        Answer found = run("'first_month':'2026-02','last_month':'2026-02'", tested("-10"));
        assertEquals(
                "20.0 115.00 load-profile",
                found.texts("kwh amount") + " "
                        + found.json().at("/months/0/source").asText());
        server.send("PUT", "/v1/meters/" + meter + "/typed-readings/2026-02", "{\"kwh\":0}")
                .isProblem(409, "already-exists", "180.0");
    }

    @Test
    void purchasesStandInForReadingsOnlyWhenAskedTo() {
        run(QUARTER, tested("-10")).isProblem(409, "wrong-status", "2026-01, 2026-02, 2026-03");
        // 30 kWh a month, at 5.00, 5.00 and 6.00, and 15%.
        assertEquals(
                "90.0 552.00",
                run(QUARTER + ",'use_purchases':true", tested("-10")).texts("kwh amount"));
    }

    @Test
    void aFormerTenantIsChargedOnlyForTheDaysOfTheirAccount() {
        String account = server.get("/v1/meters/" + meter).text("account");
        server.post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}").is(200);
        server.post("/v1/meters/" + meter + "/move-in", "{'tariff':'ec/residential'}")
                .is(201);
        server.at("2026-06-01T09:00:00-06:00");
        String order = "{'account':'" + account
                + "','first_month':'2026-04','last_month':'%s','use_purchases':true,'reason':'a',"
                + "'inputs':{'findings':'bypass','evidence':'currents','volts':'120','amps':'10','hour_factor':'0.05','kva':'25'}}";

        server.post("/v1/recovery-cases", order.formatted("2026-05"))
                .isProblem(400, "invalid-request", "not open in 2026-05");
        // 10 days x 0.9 / 1000 x 120 V x 200, priced at 50 x 4.00 + 166 x 6.00, and 15%.
        assertEquals(
                "5 216.0 1375.40",
                server.post("/v1/recovery-cases", order.formatted("2026-04")).texts("method kwh amount"));
        assertEquals("0.00 0.00", balances());
        server.assertSound();
    }

    @Test
    void erasingACustomerTakesTheCaseFileAndKeepsItsAmount() {
        typeReadings();
        Answer posted = run(QUARTER, tested("-10"));
        reverse(posted);
        String customer = server.get("/v1/meters/" + meter + "/customer").text("customer_id");
        server.post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}").is(200);
        Answer erasure = server.post("/v1/customers/" + customer + "/erasure", "{}");
        assertEquals(2, erasure.status() / 100, erasure.body());

        Answer kept = server.get("/v1/recovery-cases/" + posted.text("id"));
        assertEquals("379.50", kept.text("amount"));
        for (String text : List.of("CAL-17", "inspection 7", "wrong test"))
            assertFalse(kept.body().contains(text), kept.body());
        server.assertSound();
    }

    @Test
    void aCaseThatCannotBeRightIsRefused() {
        typeReadings();
        run("'first_month':'2026-01','last_month':'2026-04'", tested("-10"))
                .isProblem(409, "month-not-ended", "2026-04");
        run("'first_month':'2025-12','last_month':'2026-01'", tested("-10"))
                .isProblem(400, "invalid-request", "2025-12");
        run("'first_month':'2026-02','last_month':'2026-01'", tested("-10"))
                .isProblem(400, "invalid-request", "before");
        run(QUARTER, tested("-100")).isProblem(400, "invalid-request", "error_percent");
        run(QUARTER, tested("-10") + ",'billed_kwh':'1,1,1'").isProblem(400, "invalid-request", "billed_kwh");
        assertEquals("0.00 0.00", balances());
        meter = server.newMeter("ec/residential");
        run(QUARTER, tested("-10")).isProblem(422, "not-allowed-by-tariff", "recovers_unbilled_energy");
    }

    private void typeReadings() {
        List<Integer> registers = List.of(90, 270, 540);
        for (int month = 1; month <= 3; month++) {
            server.send(
                            "PUT",
                            "/v1/meters/" + meter + "/typed-readings/2026-0" + month,
                            "{\"kwh\":" + registers.get(month - 1) + "}")
                    .is(200);
        }
    }

    private static String tested(String errorPercent) {
        return "'findings':'tampered','evidence':'test','limit_percent':'2','certificate':'CAL-17','reference_meter':'RM-4',"
                + "'kva':'25','error_percent':'" + errorPercent + "'";
    }

    private Answer run(String fields, String inputs) {
        return server.post(
                "/v1/recovery-cases",
                "{'meter':'" + meter + "','reason':'inspection 7'," + fields + ",'inputs':{" + inputs + "}}");
    }

    private Answer reverse(Answer posted) {
        return server.post("/v1/recovery-cases/" + posted.text("id") + "/reversal", "{'reason':'wrong test'}")
                .is(200);
    }

    private String balances() {
        return server.get("/v1/meters/" + meter + "/customer").texts("credit debt");
    }
}
