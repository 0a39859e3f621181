package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.system.Utility.credit;
import static org.prepago.tools.system.Utility.eventually;
import static org.prepago.tools.system.Utility.sync;
import static org.prepago.tools.system.Utility.type;
import static org.prepago.tools.system.Utility.words;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.meter.Meter;
import org.prepago.tools.client.ServerException;

/** A customer buys 10 kWh before a key change and 20 after it. Whatever they type, they must end with 30. */
class KeyChangeIT {
    private static final String SECTIONS = "key-change key-change key-change key-change";

    private static Utility utility;

    private Meter meter;
    private JsonNode before;
    private JsonNode after;
    private String order;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        utility = Utility.withSeededKeys(folder);
    }

    @BeforeEach
    void setTheClock() {
        utility.at("2024-10-01T10:00:00-05:00");
    }

    @AfterAll
    static void stop() {
        utility.close();
    }

    private void buyAroundAChange(String key, boolean rollover) {
        meter = utility.install("'tariff':'ec/residential','key':{'base_year':1993" + key + "}");
        before = utility.buy(meter, "'kwh':10");
        order = utility.post(
                        "/v1/key-changes",
                        "{'meters':['" + meter.read().number() + "']" + (rollover ? ",'base_year':2014}" : "}"))
                .get("id")
                .asText();
        after = utility.buy(meter, "'kwh':20");
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void theNextReceiptIsEnoughForAMeterWithNoLink(boolean rollover, boolean typedTheFirst) {
        buyAroundAChange("", rollover);
        assertEquals(
                rollover ? "earlier-credit " + SECTIONS + " credit" : SECTIONS + " earlier-credit credit",
                words(after.get("token_kinds")));

        if (typedTheFirst) type(meter, before);
        type(meter, after);

        assertEquals("30", credit(meter));
        assertEquals("invalid", type(meter, before));
        assertEquals("credit", words(utility.buy(meter, "'kwh':1").get("token_kinds")));
        assertEquals(after, utility.get("/v1/purchases/" + after.get("id").asText()));
        sync(meter);
        assertSettledAt("31");
    }

    @ParameterizedTest
    @CsvSource({"'', false", "'', true", "',\"ea\":\"07\"', false", "',\"ea\":\"07\"', true"})
    void theLinkDeliversOldCreditBeforeTheChange(String key, boolean rollover) {
        buyAroundAChange(key, rollover);

        sync(meter);

        assertSettledAt("30");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void creditSkippedAtTheKeypadIsIssuedAgainOverTheLink(boolean rollover) {
        buyAroundAChange("", rollover);
        typeAllButEarlierCredit();

        sync(meter);

        assertSettledAt("30");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOperatorCanIssueStrandedCreditAgainButOnlyOnce(boolean rollover) {
        buyAroundAChange("", rollover);
        typeAllButEarlierCredit();

        assertTrue(type(meter, utility.command(meter, reissue())).endsWith(" accepted"));
        assertTrue(type(meter, utility.command(meter, reissue())).endsWith(" used"));
        sync(meter);

        assertSettledAt("30");
    }

    @Test
    void aMeterWhoseBaseDateHasRunOutBuysAgainAfterTheFleetMoves(@TempDir Path folder) throws Exception {
        try (Utility own = new Utility(folder).at("2026-03-02T10:00:00-05:00")) {
            List<Meter> old = Stream.generate(() -> own.install("'tariff':'ec/residential','key':{'base_year':1993}"))
                    .limit(130)
                    .toList();
            own.install("'tariff':'ec/residential'");
            String refusal = assertThrows(ServerException.class, () -> own.buy(old.get(0), "'kwh':5"))
                    .getMessage();
            assertTrue(refusal.contains("key-unusable"), refusal);

            String path = "/v1/key-changes/"
                    + own.post("/v1/key-changes", "{'meters':'all','base_year':2014}")
                            .get("id")
                            .asText();
            own.restart();
            eventually("130", () -> own.get(path).get("pending").asText());

            for (Meter each : old) {
                type(each, own.buy(each, "'kwh':5"));
                assertEquals("5", credit(each));
            }
            assertEquals(130, own.get(path).get("handed_over").asInt());
        }
    }

    @Test
    void theChangeRidesAgainIfTheSaleThatCarriedItIsReversed() {
        buyAroundAChange("", false);
        utility.post("/v1/purchases/" + after.get("id").asText() + "/reversal", "{'reason':'never printed'}");

        type(meter, utility.buy(meter, "'kwh':20"));

        assertEquals("30", credit(meter));
    }

    @Test
    void aSaleThatWasPendingAtTheChangeIsOnTheNextReceiptOnceItIsConfirmed() {
        meter = utility.install("'tariff':'ec/residential'");
        String pending =
                utility.buy(meter, "'kwh':10,'confirm':'later'").get("id").asText();
        changeKey("");
        utility.post("/v1/purchases/" + pending + "/confirmation", "{}");

        type(meter, utility.buy(meter, "'kwh':20"));

        assertEquals("30", credit(meter));
    }

    @Test
    void theLinkWithdrawsATokenThatWasIssuedAgainBeforeTheMeterLeftItsBaseDate() {
        buyAroundAChange("", true);
        JsonNode again = utility.command(meter, reissue());

        sync(meter);

        assertTrue(type(meter, again).endsWith(" used"));
        assertSettledAt("30");
    }

    @Test
    void aReversalKnowsThatTheFirstTokenWasTakenThoughItWasIssuedAgain() {
        buyAroundAChange("", true);
        type(meter, before);
        utility.command(meter, reissue());
        sync(meter);

        utility.post("/v1/purchases/" + before.get("id").asText() + "/reversal", "{'reason':'the note was forged'}");

        assertTrue(words(utility.view(meter, "").get("flags")).contains("reversed-token-taken"));
    }

    @Test
    void creditThatWasIssuedAgainTwiceIsCountedOnce() {
        takeAReplacementWhileANewerOneIsOnAReceipt();

        assertEquals("31", credit(meter));
        assertEquals("31.0", utility.view(meter, "").get("delivered_kwh").asText());
        assertEquals("", words(utility.view(meter, "").get("flags")));
    }

    @Test
    void aReversalFindsTheReplacementThatTheMeterTook() {
        takeAReplacementWhileANewerOneIsOnAReceipt();

        utility.post("/v1/purchases/" + before.get("id").asText() + "/reversal", "{'reason':'the note was forged'}");
        sync(meter);

        assertEquals("31.0", utility.view(meter, "").get("sold_kwh").asText());
        assertEquals("reversed-token-taken", words(utility.view(meter, "").get("flags")));
    }

    @Test
    void aReplacementThatTheMeterTookIsNotIssuedAgainAfterAnotherRollover() {
        takeAReplacementWhileANewerOneIsOnAReceipt();
        utility.at("2035-06-01T10:00:00-05:00");
        changeKey(",'base_year':2035");
        sync(meter);

        type(meter, utility.command(meter, reissue()));

        assertEquals("31", credit(meter));
    }

    private void takeAReplacementWhileANewerOneIsOnAReceipt() {
        buyAroundAChange("", true);
        typeAllButEarlierCredit();
        utility.command(meter, reissue());
        changeKey("");
        utility.buy(meter, "'kwh':1");
        sync(meter);
    }

    private void changeKey(String more) {
        utility.post("/v1/key-changes", "{'meters':['" + meter.read().number() + "']" + more + "}");
    }

    private String reissue() {
        return "'kind':'reissue','reason':'the receipt was found','purchase':" + before.get("id");
    }

    private void typeAllButEarlierCredit() {
        for (int i = 0; i < after.get("tokens").size(); i++) {
            if (!after.get("token_kinds").get(i).asText().equals("earlier-credit"))
                meter.enter(after.get("tokens").get(i).asText());
        }
        assertEquals("20", credit(meter));
    }

    private void assertSettledAt(String kwh) {
        JsonNode view = utility.view(meter, "");
        assertEquals(kwh, credit(meter));
        assertEquals(kwh + ".0", view.get("delivered_kwh").asText());
        assertEquals("", words(view.get("flags")));
        assertEquals(1, utility.get("/v1/key-changes/" + order).get("confirmed").asInt());
    }
}
