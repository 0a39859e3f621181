package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LoadProfile;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

@ParameterizedClass
@EnumSource(Engine.class)
class WrongClockTest {
    private static final String NEXT_MARCH = "2027-03-02T10:00:00-05:00";
    private static final String TWO_PRICES = """
            format: 1
            id: test/two-prices
            name: Two prices
            currency: USD
            zone: America/Guayaquil
            source: A test
            prepaid: {}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2026-01-01
                items:
                  - {name: energy, per: kwh, rate: 0.10}
            """;

    @Parameter
    private Engine engine;

    private TestServer server;

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
    }

    @AfterParameterizedClassInvocation
    static void theBooksStillVerify(Engine engine) {
        TestServer.shared(engine).assertSound();
    }

    @Test
    void onceASaleAYearAheadIsReversedEachMonthIsBilledByItself() {
        Answer registered = server.post("/v1/meters", "{'tariff':'ec/residential'}");
        String meter = registered.text("meter");
        Answer before = server.buy(meter, "'kwh':25").is(201);
        reverse(server.at(NEXT_MARCH).buy(meter, "'kwh':100"));

        Answer after = server.at(TestServer.MARCH).buy(meter, "'kwh':25").is(201);
        assertEquals("2026-03 50.0 0.00", after.texts("month month_kwh fixed"));
        assertEquals(tid(registered, before) + 1, tid(registered, after));
        // The postpaid bill for 50 kWh.
        BigDecimal month = new BigDecimal(before.text("charged")).add(new BigDecimal(after.text("charged")));
        assertEquals("8.97", month.toPlainString());
        assertEquals(
                "2026-04 8.97",
                server.at("2026-04-02T10:00:00-05:00").buy(meter, "'kwh':50").texts("month charged"));
        assertEquals(
                "2027-03 8.97", server.at(NEXT_MARCH).buy(meter, "'kwh':50").texts("month charged"));
    }

    @Test
    void thirteenMonthlyPurchasesAfterAReversedSaleAheadCostThirteenMonthsBills() {
        String meter = server.newMeter("ec/residential");
        reverse(server.at(NEXT_MARCH).buy(meter, "'kwh':150"));

        BigDecimal paid = BigDecimal.ZERO;
        for (int month = 0; month < 13; month++) {
            server.at(YearMonth.of(2026, 3).plusMonths(month) + "-10T10:00:00-05:00");
            paid = paid.add(
                    new BigDecimal(server.buy(meter, "'kwh':150").is(201).text("charged")));
        }

        // Each month has 13.95 of energy, 1.41 and 2.41 fixed, and two levies of 1.54.
        assertEquals("271.05", paid.toPlainString());
    }

    @Test
    void aSaleThatStandsAheadHoldsItsAccountAndTheRefusalSaysWhatToDo() {
        String meter = server.newMeter("ec/residential");
        Answer ahead = server.at(NEXT_MARCH).buy(meter, "'kwh':10");

        server.at(TestServer.MARCH)
                .buy(meter, "'kwh':10")
                .isProblem(409, "clock-behind", "reverse the sales that were dated ahead");
        server.command(meter, "'kind':'reset-tid'").is(201);
        Answer held = server.buy(meter, "'kwh':10");
        reverse(ahead);
        assertEquals("2027-03", held.text("month"));

        reverse(held);
        assertEquals("2026-03", server.buy(meter, "'kwh':10").text("month"));
    }

    @Test
    void aMeterIsFlaggedForAsLongAsASaleStandsInAMonthThatHasNotCome() {
        String meter = server.post("/v1/meters", "{'tariff':'ec/residential','scheme':'openpaygo'}")
                .text("meter");
        Answer ahead = server.at(NEXT_MARCH).buy(meter, "'kwh':10");
        assertEquals(List.of(), flags(meter));

        Answer held = server.at(TestServer.MARCH).buy(meter, "'kwh':10");
        assertEquals(List.of("month-ahead"), flags(meter));
        reverse(ahead);
        assertEquals(List.of("month-ahead"), flags(meter));
        reverse(held);
        assertEquals(List.of(), flags(meter));
    }

    @Test
    void aTokenThatStandsAheadStillHoldsItsMeterAfterALaterOneIsReversed() {
        String meter = server.newMeter("ec/residential");
        server.at(NEXT_MARCH).buy(meter, "'kwh':10").is(201);
        reverse(server.buy(meter, "'kwh':10"));

        server.at(TestServer.MARCH).buy(meter, "'kwh':10").isProblem(409, "clock-behind", "reset-tid");
    }

    @Test
    void theMonthThatWasAheadIsBilledAtThePricesThatItHasWhenItComes() {
        server.send("POST", "/v1/tariffs", TWO_PRICES).is(201);
        String meter = server.newMeter("test/two-prices");
        reverse(server.at(NEXT_MARCH).buy(meter, "'kwh':10"));
        server.at(TestServer.MARCH).buy(meter, "'kwh':10").is(201);
        String dearer = "  - from: 2027-01-01\n    items:\n      - {name: energy, per: kwh, rate: 0.20}\n";
        server.send(
                        "POST",
                        "/v1/tariffs",
                        TWO_PRICES.replace("2026-01-01\n", "2026-01-01\n    until: 2026-12-31\n") + dearer)
                .is(201);

        Answer sale = server.at(NEXT_MARCH).buy(meter, "'kwh':10");

        assertEquals("2027-03 2.00", sale.texts("month charged"));
        reverse(sale);
    }

    @Test
    void noMinimumIsOwedForMonthsThatHaveNotGoneBy() {
        String meter = server.post("/v1/meters", "{'tariff':'cr/ice/t-rp','scheme':'openpaygo'}")
                .text("meter");
        Answer ahead = server.at("2026-09-02T10:00:00-06:00").buy(meter, "'kwh':50");
        assertTrue(ahead.items().contains("minimum_arrears"), ahead.items());
        Answer held = server.at(TestServer.MARCH).buy(meter, "'kwh':50");
        reverse(ahead);

        Answer next = server.buy(meter, "'kwh':50");

        assertEquals("2026-09", held.text("month"));
        assertEquals(
                List.of(),
                next.json().get("items").findValuesAsText("name").stream()
                        .filter("minimum_arrears"::equals)
                        .toList());
    }

    @Test
    void aMonthWhoseStatementIsPostedTakesNoMoreSales() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "cr/ice/t-rp").connect()) {
            server.buy(meter.number, "'kwh':50").is(201);
            reportDays(meter, "2026-03-01", 32, 0);
            reverse(server.at("2026-04-02T10:00:00-06:00").buy(meter.number, "'kwh':50"));
            JsonNode posted = statement(meter, "2026-03").json();

            Answer back = server.at("2026-03-31T10:00:00-06:00").buy(meter.number, "'kwh':50");

            assertEquals("2026-04", back.text("month"));
            assertTrue(posted.get("posted").asBoolean());
            server.at("2026-04-02T10:00:00-06:00");
            assertEquals(posted, statement(meter, "2026-03").json());
        }
    }

    @Test
    void readingsFromAMeterThatWasSetAheadMeasureNoMonthInBetween() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "cr/ice/t-rp").connect()) {
            server.buy(meter.number, "'kwh':50").is(201);
            reportDays(meter, "2026-03-01", 2, 0);
            reportDays(meter, "2027-03-03", 1, 2);
            reportDays(meter, "2026-03-04", 30, 3);

            server.at("2026-04-03T10:00:00-06:00");

            assertEquals(31, new BigDecimal(statement(meter, "2026-03").text("kwh_used")).intValueExact());
        }
    }

    @Test
    void aSaleLeftPendingAheadWaitsFifteenMinutesFromWhenTheClockIsPutRight() {
        String meter = server.newMeter("ec/residential");
        Answer left = server.at(NEXT_MARCH).buy(meter, "'kwh':10,'confirm':'later'");
        Answer undone = server.buy(meter, "'kwh':10,'confirm':'later'");

        server.at(TestServer.MARCH).at("2026-03-02T10:14:59-05:00");
        assertEquals("pending", status(left));
        server.post("/v1/purchases/" + undone.text("id") + "/reversal", "").is(200);

        server.at("2026-03-02T10:15:00-05:00");
        assertEquals("confirmed", status(left));
    }

    /** A kWh a day, from midnight in Costa Rica. */
    private static void reportDays(ScriptedMeter meter, String first, int days, int kwhBefore) {
        long kwh = 3_600_000_000L;
        meter.event(Event.newBuilder()
                .setLoadProfile(LoadProfile.newBuilder()
                        .setStart(Instant.parse(first + "T06:00:00Z").getEpochSecond())
                        .setIntervalSeconds(Math.toIntExact(Duration.ofDays(1).toSeconds()))
                        .setConsumedBefore(kwhBefore * kwh)
                        .addAllConsumed(Collections.nCopies(days, kwh))));
        meter.report();
    }

    private Answer statement(ScriptedMeter meter, String month) {
        return server.get("/v1/meters/" + meter.number + "/statements/" + month).is(200);
    }

    private List<String> flags(String meter) {
        return server.get("/v1/meters/" + meter).list("flags");
    }

    private String status(Answer sale) {
        return server.get("/v1/purchases/" + sale.text("id")).text("status");
    }

    private void reverse(Answer sale) {
        server.post("/v1/purchases/" + sale.is(201).text("id") + "/reversal", "{'reason':'a wrong clock'}")
                .is(200);
    }

    private static int tid(Answer registered, Answer sale) {
        StsCodec codec = StsCodec.of(DecoderKey.ofHex(
                registered.json().at("/profile/tokens/decoder_key").textValue()));
        Decoding.Decoded token =
                (Decoding.Decoded) codec.decode(Token.parse(sale.list("tokens").get(0)));
        return ((StsMessage.Credit) token.message()).tid();
    }
}
