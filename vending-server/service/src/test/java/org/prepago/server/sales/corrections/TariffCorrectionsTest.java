package org.prepago.server.sales.corrections;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.sales.TestTariffs.flat;
import static org.prepago.server.sales.TestTariffs.newId;
import static org.prepago.server.sales.TestTariffs.rows;
import static org.prepago.server.sales.TestTariffs.text;
import static org.prepago.server.sales.TestTariffs.upload;
import static org.prepago.server.sales.TestTariffs.version;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.store.Json;

/** 30 kWh with 15% tax are 21.00 + 3.15 at 0.70, and 2.10 + 0.32 at 0.07. */
@ParameterizedClass
@EnumSource(Engine.class)
class TariffCorrectionsTest {
    private static final String TOTALS = "state accounts credited charged";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String tariff;
    private String meter;

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
        tariff = upload(server, flat(newId(), "0.70"));
        meter = server.newMeter(tariff);
    }

    @AfterParameterizedClassInvocation
    static void theBooksAreSound(Engine engine) {
        TestServer.shared(engine).assertSound();
    }

    @Test
    void aWrongPriceIsCreditedOnce() {
        assertEquals("24.15", buy(meter).text("charged"));
        Answer done = correct(flat(tariff, "0.07"), false);
        assertEquals("done 1 21.73 0.00", done.texts(TOTALS));
        assertEquals(
                done.texts(TOTALS),
                server.get("/v1/tariff-corrections/" + done.text("id")).texts(TOTALS));
        assertEquals("done 0 0.00 0.00", correct(flat(tariff, "0.07"), false).texts(TOTALS));
        assertEquals("21.73 0.00", balances(meter));
        assertEquals("2.42", buy(server.newMeter(tariff)).text("charged"));
    }

    @Test
    void aDryRunListsWhomItWouldTouchAndChangesNothing() {
        String other = server.newMeter(tariff);
        server.newMeter(tariff);
        buy(meter);
        buy(other);
        buy(other);
        Answer trial = correct(flat(tariff, "0.07"), true);
        // 60 kWh were 42.00 + 6.30, and are 4.20 + 0.63.
        assertEquals("done 2 65.20 0.00", trial.texts(TOTALS));
        assertEquals("0.00 0.00", balances(meter));
        assertEquals(flat(tariff, "0.70"), server.get("/v1/tariffs/" + tariff).text("text"));

        checkList(trial, other);
        checkList(correct(flat(tariff, "0.07"), false), other);
    }

    private void checkList(Answer correction, String other) {
        String path = "/v1/tariff-corrections/" + correction.text("id");
        Answer first = server.get(path + "/adjustments?limit=1");
        Answer second = server.get(path + "/adjustments?limit=1&after=" + first.text("next"));
        assertEquals(meter + " 2026-03 -21.73", rows(first, "adjustments", "meter month amount"));
        assertEquals(other + " 2026-03 -43.47", rows(second, "adjustments", "meter month amount"));
        assertFalse(second.json().hasNonNull("next"));
        assertEquals("", rows(server.get(path + "/skipped"), "skipped", "meter"));
        assertTrue(server.get(path + "/report").body().contains(other + ",2026-03,-43.47,USD"));
    }

    @Test
    void aRepeatShowsTheSameSampleBillsEvenAfterAnotherCorrection() {
        buy(meter);
        String body = Json.write(Map.of("text", flat(tariff, "0.07"), "reason", "a typing error"));
        Answer first = server.post("/v1/tariff-corrections", body, "Idempotency-Key", meter)
                .is(200);
        correct(flat(tariff, "0.50"), false).is(200);

        assertEquals(
                first.json(),
                server.post("/v1/tariff-corrections", body, "Idempotency-Key", meter)
                        .json());
    }

    @Test
    void aCorrectionIsUndoneByAnother() {
        buy(meter);
        correct(flat(tariff, "0.07"), false).is(200);
        assertEquals("done 1 0.00 21.73", correct(flat(tariff, "0.70"), false).texts(TOTALS));
        assertEquals("0.00 0.00", balances(meter));
    }

    // At 0.80, 30 kWh are 24.00 + 3.60.
    @Test
    void aPricePublishedLateReachesTheMonthsThatBeganAfterItsFirstDay() {
        String later = server.newMeter(tariff);
        buy(meter);
        server.at("2026-03-20T10:00:00-05:00");
        buy(meter);
        buy(later);
        String text = text(tariff, "{}", version("2024-01-01", "0.70") + version("2026-03-15", "0.80"));
        assertEquals("done 1 0.00 3.45", correct(text, false).texts(TOTALS));
        assertEquals("0.00 0.00", balances(meter));
        assertEquals("0.00 3.45", balances(later));
    }

    @Test
    void itFollowsEachMonthsTariffAndReachesClosedAccounts() {
        String joined = server.newMeter(upload(server, flat(newId(), "0.70")));
        buy(joined);
        buy(meter);
        String account = server.get("/v1/meters/" + meter).text("account");
        server.post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}").text("meter");
        server.at("2026-04-02T10:00:00-05:00")
                .post(
                        "/v1/meters/" + joined + "/tariff-changes",
                        "{'tariff':'" + tariff + "','from_month':'2026-04','reason':'a'}")
                .is(200);
        buy(joined);

        assertEquals("done 2 43.46 0.00", correct(flat(tariff, "0.07"), false).texts(TOTALS));
        assertEquals(
                "2026-03 -21.73",
                rows(server.get("/v1/accounts/" + account + "/adjustments"), "adjustments", "month amount"));
        assertEquals(
                "2026-04 -21.73",
                rows(server.get("/v1/meters/" + joined + "/adjustments"), "adjustments", "month amount"));
    }

    @Test
    void aFileThatCannotTakeTheTariffsPlaceIsRefused() {
        buy(meter);
        correct(text(tariff, "{}", version("2026-04-01", "0.07")), false).isProblem(422, "date-not-covered", "2026-03");
        correct(flat(tariff, "0.07").replace("USD", "CRC"), false).isProblem(422, "not-allowed-by-tariff", "currency");
        correct(flat("xx/none", "0.07"), false).isProblem(404, "unknown-tariff", "xx/none");
        correct(flat(tariff, "cheap"), false).isProblem(400, "invalid-request", "line");
        correct(flat(tariff, "0.07") + "# \0", false).isProblem(400, "invalid-request", "not text");
        assertEquals(flat(tariff, "0.70"), server.get("/v1/tariffs/" + tariff).text("text"));
    }

    private Answer buy(String number) {
        return server.buy(number, "'kwh':30").is(201);
    }

    private Answer correct(String text, boolean dryRun) {
        return server.send(
                "POST",
                "/v1/tariff-corrections",
                Json.write(Map.of("text", text, "reason", "a typing error", "dry_run", dryRun)));
    }

    private String balances(String number) {
        return server.get("/v1/meters/" + number + "/customer").texts("credit debt");
    }
}
