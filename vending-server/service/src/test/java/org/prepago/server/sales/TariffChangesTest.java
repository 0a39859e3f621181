package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.sales.TestTariffs.newId;
import static org.prepago.server.sales.TestTariffs.rows;
import static org.prepago.server.sales.TestTariffs.text;
import static org.prepago.server.sales.TestTariffs.upload;
import static org.prepago.server.sales.TestTariffs.version;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LoadProfile;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;
import org.prepago.server.store.Json;

/** Every amount is worked out by hand from the tariff's file. */
@ParameterizedClass
@EnumSource(Engine.class)
class TariffChangesTest {
    private static final String DIGNIDAD = "ec/residential-dignidad";
    private static final String APRIL = "2026-04-02T10:00:00-05:00";
    private static final String MAY = "2026-05-02T10:00:00-05:00";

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

    // Residential: 8.61 + 1.41 + 1.00 + 2.41 = 13.43. Dignidad takes off 8.6141 - 3.748 and 1.414 - 0.70, leaving 7.85.
    @Test
    void aMoveToDignidadCreditsTheDifferenceOfTheTwoPostpaidBills() {
        buy("60");
        buy("33.7");

        Answer trial = change(DIGNIDAD, "2026-03", ",'dry_run':true");
        assertEquals("2026-03 -5.58", adjusted(trial));
        assertEquals("0.00 0.00", balances());

        Answer done = change(DIGNIDAD, "2026-03", "");
        assertEquals("2026-03 -5.58", adjusted(done));
        assertEquals("dignidad_energy=-4.87 dignidad_fixed=-0.71", firstItems(done));
        assertEquals("5.58 0.00", balances());
        assertEquals("", adjusted(change(DIGNIDAD, "2026-03", "")));
        assertEquals("5.58 0.00", balances());
        assertEquals(
                done.list("invoices").get(0) + " -5.58 tariff-change",
                rows(server.get("/v1/meters/" + meter + "/adjustments"), "adjustments", "invoice amount cause"));
    }

    // At 100 kWh Dignidad is 9.20 + 1.41 - 5.20 - 0.71 + 1.06 + 2.41 = 8.17, of which 7.85 is billed.
    @Test
    void theNextSaleIsOnTheNewTariffAndSpendsTheCredit() {
        buy("93.7");
        change(DIGNIDAD, "2026-03", "").is(200);
        assertEquals("0.00", buy("6.3").text("charged"));
        assertEquals("5.26 0.00", balances());
    }

    @Test
    void itemsThatOnlyTheOldTariffHadAreTakenBackAndAHigherBillIsADebt() {
        meter = server.newMeter(DIGNIDAD);
        buy("93.7");
        Answer done = change("ec/residential", "2026-03", "");
        assertEquals("dignidad_energy=4.87 dignidad_fixed=0.71", firstItems(done));
        assertEquals("0.00 5.58", balances());
        // 9.20 - 8.61 of energy, and 1.06 - 1.00 of lighting.
        assertEquals("0.65", buy("6.3").text("charged"));

        change(DIGNIDAD, "2026-03", "").is(200);
        assertEquals("0.33 0.00", balances());
    }

    @Test
    void reversingASaleAfterAChangeLeavesNeitherCreditNorDebt() {
        String sale = buy("93.7").text("id");
        change(DIGNIDAD, "2026-03", "").is(200);
        server.post("/v1/purchases/" + sale + "/reversal", "{'reason':'wrong meter'}")
                .is(200);
        assertEquals("0.00 0.00", balances());
        assertEquals("7.85", buy("93.7").text("charged"));
    }

    @Test
    void aChangeReachesOnlyTheMonthsFromItsOwn() {
        buy("93.7");
        server.at(APRIL);
        buy("93.7");
        server.at(MAY);
        buy("93.7");
        assertEquals("2026-04 -5.58, 2026-05 -5.58", adjusted(change(DIGNIDAD, "2026-04", "")));
    }

    @Test
    void aFutureChangeWaitsForItsMonthAndALaterOneReplacesIt() {
        assertEquals("", adjusted(change(DIGNIDAD, "2026-04", "")));
        assertEquals("13.43", buy("93.7").text("charged"));
        server.at(APRIL);
        assertEquals("7.85", buy("93.7").text("charged"));

        Answer back = change("ec/residential", "2026-03", "");
        assertEquals("2026-04 5.58", adjusted(back));
        assertEquals(List.of("this replaces the change to " + DIGNIDAD + " from 2026-04"), back.list("warnings"));
        assertEquals(
                "ec/residential 2026-03 true, " + DIGNIDAD + " 2026-04 false, ec/residential null false",
                rows(server.get("/v1/meters/" + meter + "/tariff-changes"), "changes", "tariff from_month in_force"));
    }

    @Test
    void anAccountsOwnInputsRepriceItAndStayUntilOthersAreGiven() {
        String tariff = upload(server, text(newId(), "{}", """
                  - from: 2024-01-01
                    items:
                      - {name: energy, per: kwh, rate: 0.10}
                      - {name: discount, category: subsidy, when: senior = yes, percent: -50, of: [energy]}
                """));
        meter = server.newMeter(tariff);
        buy("100");
        assertEquals("2026-03 -5.00", adjusted(change(tariff, "2026-03", ",'inputs':{'senior':'yes'}")));
        assertEquals("", adjusted(change(tariff, "2026-03", "")));
        assertEquals("2026-03 5.00", adjusted(change(tariff, "2026-03", ",'inputs':{}")));
        change(tariff, "2026-03", ",'inputs':{'senior':'perhaps'}").isProblem(400, "invalid-request", "senior");
    }

    // January's sale, and then April's, which paid the minimum of 2.00 for February and for March.
    @Test
    void minimumsOfIdleMonthsAreGivenBackIfTheRightTariffHasNone() {
        String versions = """
                  - from: 2024-01-01
                    items:
                      - {name: energy, per: kwh, rate: 0.10}
                      - {name: standing, fixed: 2.00}
                """;
        String withMinimum = upload(server, text(newId(), "{accumulates_minimum: true}", versions));
        String without = upload(server, text(newId(), "{}", versions));
        meter = server.at("2026-01-10T10:00:00-05:00").newMeter(withMinimum);
        buy("10");
        server.at(APRIL);
        Answer sale = buy("10");
        assertEquals("7.00", sale.text("charged"));

        assertEquals("2026-04 -2.00", adjusted(change(without, "2026-03", "")));
        server.post("/v1/purchases/" + sale.text("id") + "/reversal", "{'reason':'wrong meter'}")
                .is(200);
        assertEquals("0.00 0.00", balances());
        assertEquals("5.00", buy("10").text("charged"));
    }

    @Test
    void minimumsThatAMoveOutBilledAreGivenBackThoughNothingWasBought() {
        String id = newId();
        meter = server.newMeter(upload(server, withMinimum(id, "2.00")));
        server.at(MAY)
                .post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}")
                .is(200);
        assertEquals("0.00 4.00", balances());
        String account = server.get("/v1/meters/" + meter + "/customer").text("account");

        server.post("/v1/tariff-corrections", Json.write(Map.of("text", withMinimum(id, "1.50"), "reason", "typo")))
                .is(200);
        assertEquals("1.00 4.00", balances());
        Answer change = server.post(
                "/v1/accounts/" + account + "/tariff-changes",
                "{'tariff':'ec/residential','from_month':'2026-04','reason':'form'}");
        assertEquals("2026-05 -1.50", adjusted(change));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            move-out | {'reason':'left','refund':true,'remaining_kwh':10}
            removal  | {'reason':'faulty','remaining_kwh':10}""")
    void minimumsThatAreDueStayPaidAfterARefundEmptiesTheMonthThatPaidThem(String move, String request) {
        String id = newId();
        meter = server.newMeter(upload(server, withMinimum(id, "2.00")));
        buy("10");
        server.at(MAY);
        assertEquals("5.00", buy("10").text("charged"));
        server.post("/v1/meters/" + meter + "/" + move, request).is(200);

        server.post("/v1/tariff-corrections", Json.write(Map.of("text", withMinimum(id, "2.000"), "reason", "none")))
                .is(200);

        assertEquals("3.00 0.00", balances());
    }

    private static String withMinimum(String id, String standing) {
        return text(id, "{accumulates_minimum: true}", """
                  - from: 2024-01-01
                    items:
                      - {name: energy, per: kwh, rate: 0.10}
                      - {name: standing, fixed: %s}
                """.formatted(standing));
    }

    // 50 kWh were bought, and 31 used. At 0.10 up to 40 kWh and 0.30 above, the surplus is 7.00 - 3.10 - 1.90 = 2.00.
    @Test
    void aSurplusThatWasPostedIsNotGivenBackTwice() {
        String steep = upload(server, text(newId(), "{credits_surplus: true}", """
                  - from: 2024-01-01
                    items:
                      - {name: energy, per: kwh, blocks: [{up_to: 40, rate: 0.10}, {rate: 0.30}]}
                """));
        String level = upload(server, text(newId(), "{}", """
                  - from: 2024-01-01
                    items:
                      - {name: energy, per: kwh, rate: 0.10}
                """));
        try (ScriptedMeter home = new ScriptedMeter(server, steep).connect()) {
            meter = home.number;
            assertEquals("7.00", buy("50").text("charged"));
            home.event(Event.newBuilder()
                    .setLoadProfile(LoadProfile.newBuilder()
                            .setStart(Instant.parse("2026-03-01T05:00:00Z").getEpochSecond())
                            .setIntervalSeconds(86_400)
                            .addAllConsumed(Collections.nCopies(32, 3_600_000_000L))));
            home.report();
            // March earns its surplus although the account has left that tariff by the sale that posts it.
            change(level, "2026-04", "").is(200);
            server.at(APRIL);
            assertEquals("1.00", buy("30").text("charged"));

            assertEquals("energy=-2.00 month_end_surplus=2.00", firstItems(change(level, "2026-03", "")));
            assertEquals("0.00 0.00", balances());
        }
    }

    @Test
    void aClosedAccountIsChangedByItsIdAndTheNextTenantIsLeftAlone() {
        buy("93.7");
        String account = server.get("/v1/meters/" + meter).text("account");
        server.post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}").text("meter");
        server.post("/v1/meters/" + meter + "/move-in", "{'tariff':'ec/residential'}")
                .is(201);

        Answer done = server.post(
                "/v1/accounts/" + account + "/tariff-changes",
                "{'tariff':'" + DIGNIDAD + "','from_month':'2026-03','reason':'late form'}");
        assertEquals("2026-03 -5.58", adjusted(done));
        assertEquals("0.00 0.00", balances());
        assertEquals("13.43", buy("93.7").text("charged"));
    }

    @Test
    void aTariffThatCannotServeIsRefusedByNameAndNothingIsDone() {
        buy("93.7");
        String late = upload(server, text(newId(), "{}", version("2026-04-01", "0.10")));
        change(late, "2026-03", "").isProblem(422, "date-not-covered", "2026-03");
        change("cr/ice/t-rp", "2026-03", "").isProblem(422, "not-allowed-by-tariff", "USD to CRC");
        change("xx/none", "2026-03", "").isProblem(404, "unknown-tariff", "xx/none");
        change(DIGNIDAD, "March", "").isProblem(400, "invalid-request", "from_month");
        assertEquals(
                "ec/residential", rows(server.get("/v1/meters/" + meter + "/tariff-changes"), "changes", "tariff"));
        assertEquals("0.00 0.00", balances());
    }

    private Answer buy(String kwh) {
        return server.buy(meter, "'kwh':" + kwh).is(201);
    }

    private Answer change(String tariff, String from, String more) {
        return server.post(
                "/v1/meters/" + meter + "/tariff-changes",
                "{'tariff':'" + tariff + "','from_month':'" + from + "','reason':'late form'" + more + "}");
    }

    private String balances() {
        return server.get("/v1/meters/" + meter + "/customer").texts("credit debt");
    }

    private static String adjusted(Answer change) {
        return rows(change, "adjustments", "month amount");
    }

    private static String firstItems(Answer change) {
        return new Answer(200, change.is(200).json().at("/adjustments/0").toString()).items();
    }
}
