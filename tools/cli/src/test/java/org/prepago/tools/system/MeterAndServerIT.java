package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.ServerException;

class MeterAndServerIT {
    private static final String ECUADOR = "'tariff':'ec/residential'";
    private static final String COSTA_RICA = "'tariff':'cr/ice/t-rp'";

    private static Utility utility;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        utility = new Utility(folder);
    }

    @AfterAll
    static void stop() {
        utility.close();
    }

    @BeforeEach
    void setTheClock() {
        utility.at("2026-03-02T10:00:00-05:00");
    }

    @Test
    void aMeterTakesFiftyTokensOfOneMinuteInAnyOrder() {
        Meter meter = utility.install(ECUADOR);
        List<JsonNode> sales = new ArrayList<>(IntStream.range(0, 50)
                .parallel()
                .mapToObj(i -> utility.buy(meter, "'kwh':2"))
                .toList());
        Collections.shuffle(sales, new Random(50));

        sales.forEach(sale -> assertEquals("accepted", type(meter, sale)));
        sync(meter);

        assertEquals("100", credit(meter));
        assertEquals("100.0", utility.view(meter, "").get("delivered_kwh").asText());
        assertEquals("", words(utility.view(meter, "").get("flags")));
    }

    @Test
    void aMeterHearsAgainByItselfAfterTheBrokerRestartsWithNothingKept() throws Exception {
        Meter meter = utility.install(ECUADOR);
        sync(meter);

        utility.restart();
        utility.buy(meter, "'kwh':'5.0'");

        eventually("5.0", () -> utility.view(meter, "").get("delivered_kwh").asText());
        assertEquals("5", credit(meter));
    }

    @Test
    void creditThatOverflowsArrivesOnceThereIsRoom() {
        Meter meter = utility.install(COSTA_RICA);
        for (int i = 0; i < 9; i++) utility.buy(meter, "'kwh':100000");
        utility.buy(meter, "'kwh':99990");
        utility.buy(meter, "'kwh':20");
        sync(meter);
        assertEquals("999990", credit(meter));

        meter.setLoad(1000);
        meter.advance(Duration.ofHours(15));
        sync(meter);

        assertEquals("999995", credit(meter));
    }

    @Test
    void commandsAndManagementTokensTakeEffectAndAreAnswered() {
        Meter meter = utility.install(COSTA_RICA);
        utility.buy(meter, "'kwh':20");
        JsonNode off = utility.command(meter, "'kind':'supply-off'");
        utility.command(meter, "'kind':'power-limit','watts':3000");
        utility.command(meter, "'kind':'read-now'");
        sync(meter);

        assertEquals("remote", utility.view(meter, "").get("cut_reason").asText());
        assertEquals(
                "done",
                utility.view(meter, "/commands/" + off.get("id").asText())
                        .get("result")
                        .asText());
        assertEquals(3000, meter.read().powerLimitWatts());
        assertTrue(utility.view(meter, "/registers").findValuesAsText("obis").contains("1.8.0"));

        utility.command(meter, "'kind':'clear-credit'");
        sync(meter);
        assertEquals("20.0", utility.view(meter, "").get("cleared_kwh").asText());
        assertEquals("", words(utility.view(meter, "").get("flags")));
    }

    @ParameterizedTest
    @CsvSource({"sts, false", "sts, true", "openpaygo, false", "openpaygo, true"})
    void aReversedTokenIsRefusedUnlessItWasTypedFirst(String scheme, boolean typedFirst) {
        Meter meter = utility.install(ECUADOR + ",'scheme':'" + scheme + "'");
        JsonNode sale = utility.buy(meter, "'kwh':10,'confirm':'later'");
        if (typedFirst) type(meter, sale);
        utility.post("/v1/purchases/" + sale.get("id").asText() + "/reversal", "{}");
        utility.buy(meter, "'kwh':5");

        sync(meter);

        assertEquals(typedFirst ? "used" : "revoked", type(meter, sale));
        assertEquals(typedFirst ? "15" : "5", credit(meter));
        assertEquals(
                credit(meter) + ".0", utility.view(meter, "").get("sold_kwh").asText());
        assertEquals(
                typedFirst ? "reversed-token-taken" : "",
                words(utility.view(meter, "").get("flags")));
    }

    @Test
    void aReplacementKeepsTheMonthAndMovesWhatRemainsAndWhatNeverArrived() {
        Meter old = utility.install(ECUADOR);
        utility.buy(old, "'tender':10");
        sync(old);
        old.setLoad(1000);
        old.advance(Duration.ofMinutes(605));
        sync(old);
        old.powerOff();
        utility.buy(old, "'tender':10");

        String path = "/v1/meters/" + old.read().number() + "/replacement";
        for (String doubtful : List.of("'remaining_kwh':132", "'remaining_kwh':132,'untyped_kwh':1")) {
            assertThrows(ServerException.class, () -> utility.post(path, "{'reason':'burnt out'," + doubtful + "}"));
        }
        JsonNode reply = utility.post(path, "{'reason':'burnt out'}");
        Meter next = Meter.inMemory(Profile.parse(reply.toString()), old.read().time());

        // 60.1 - 10.083 + 82.4, rounded up.
        assertEquals("accepted 132.5", type(next, reply) + " " + credit(next));
        assertEquals("85.6", utility.buy(next, "'tender':10").get("kwh").asText());
        String refusal = assertThrows(ServerException.class, () -> utility.buy(old, "'tender':10"))
                .getMessage();
        assertTrue(
                refusal.contains("meter-replaced")
                        && refusal.contains(next.read().number()),
                refusal);
        old.powerOn();
        sync(old);
        assertEquals("0", credit(old));
    }

    @Test
    void openPaygoCreditThatTheDeviceHasSkippedForGoodIsIssuedAgain() {
        Meter meter = utility.install(ECUADOR + ",'scheme':'openpaygo'");
        utility.buy(meter, "'kwh':10");
        for (int i = 0; i < 9; i++) utility.buy(meter, "'kwh':1");
        type(meter, utility.buy(meter, "'kwh':1"));

        sync(meter);

        assertEquals("20", credit(meter));
        assertEquals("20.0", utility.view(meter, "").get("delivered_kwh").asText());
        assertEquals("", words(utility.view(meter, "").get("flags")));
    }

    @Test
    void creditThatHasMovedToASuccessorIsNotIssuedAgainToTheOldMeter() {
        Meter old = utility.install(ECUADOR + ",'scheme':'openpaygo'");
        for (int i = 0; i < 11; i++) utility.buy(old, "'kwh':1");
        type(old, utility.buy(old, "'kwh':1"));
        utility.post(
                "/v1/meters/" + old.read().number() + "/replacement",
                "{'reason':'test','remaining_kwh':1,'untyped_kwh':11}");

        sync(old);

        assertEquals("0", credit(old));
    }

    @Test
    void aRunOfReversalsStopsBeforeItPutsAnOpenPaygoDeviceOutOfReach() {
        Meter meter = utility.install(ECUADOR + ",'scheme':'openpaygo'");

        assertThrows(ServerException.class, () -> {
            for (int i = 0; i < 33; i++) {
                utility.post(
                        "/v1/purchases/"
                                + utility.buy(meter, "'kwh':1,'confirm':'later'")
                                        .get("id")
                                        .asText() + "/reversal",
                        "{}");
            }
        });

        assertEquals("accepted", type(meter, utility.buy(meter, "'kwh':10")));
    }

    @Test
    void anExistingOpenPaygoDeviceGetsItsPublishedTokensAndAWarningPastItsReach() {
        Meter meter = utility.install(ECUADOR + ",'scheme':'openpaygo','meter':'SLT-1',"
                + "'key':{'key':'bc41ec9530f6dac86b1a29ab82edc5fb','starting_code':516959010,'count':1}");

        JsonNode first = utility.buy(meter, "'kwh':'1.0'");
        assertEquals("717075020", words(first.get("tokens")));
        assertEquals("accepted accepted accepted", type(meter, utility.buy(meter, "'kwh':'200'")));
        for (int count = 10; count <= 64; count += 2)
            assertFalse(utility.buy(meter, "'kwh':1").has("warning"));
        assertTrue(utility.buy(meter, "'kwh':1").has("warning"));
        assertEquals("count-ahead", words(utility.view(meter, "").get("flags")));

        sync(meter);
        assertEquals("230", credit(meter));
        assertEquals("", words(utility.view(meter, "").get("flags")));
    }

    @Test
    void aCostaRicanHomeEarnsAMonthEndCreditAndItsNextSaleSpendsIt() {
        Meter meter = utility.at("2026-01-05T12:00:00-06:00").install(COSTA_RICA);
        JsonNode january = utility.buy(meter, "'kwh':150");
        JsonNode pending = utility.at("2026-01-31T23:55:00-06:00").buy(meter, "'kwh':50,'confirm':'later'");
        sync(meter);
        meter.setLoad(1000);
        meter.advance(Duration.ofHours(100));
        meter.setLoad(0);
        meter.advance(Duration.ofDays(25));
        sync(meter);
        JsonNode early = utility.at("2026-02-01T00:02:00-06:00").buy(meter, "'kwh':50,'confirm':'later'");
        for (JsonNode sale : List.of(pending, early))
            utility.post("/v1/purchases/" + sale.get("id").asText() + "/reversal", "{}");
        utility.at("2026-02-03T16:00:00-06:00");

        JsonNode statement = utility.view(meter, "/statements/2026-01");
        JsonNode february = utility.buy(meter, "'kwh':100");

        // 2163.73 + 140 x 56.14 + 10 x 63.47 was paid, 1147.43 + 100 x 56.14 was due, and 50 x 56.14 is on the meter.
        assertEquals("10658.03", january.get("charged").asText());
        assertEquals(
                "100.0 6761.43 2807.00 1089.60",
                Stream.of("kwh_used", "postpaid", "unused_value", "credit")
                        .map(field -> statement.get(field).asText())
                        .collect(Collectors.joining(" ")));
        assertEquals("5671.83", february.get("charged").asText());
        assertTrue(utility.view(meter, "/statements/2026-01").get("posted").asBoolean());
        assertEquals("1122.80", utility.buy(meter, "'kwh':20").get("charged").asText());
    }
}
