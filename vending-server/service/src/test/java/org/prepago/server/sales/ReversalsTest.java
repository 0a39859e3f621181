package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

@ParameterizedClass
@EnumSource(Engine.class)
class ReversalsTest {
    private static final String LATER = "'tender':'10.00','confirm':'later'";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String vendor;
    private TestServer terminal;

    @BeforeEach
    void openAShop() {
        server = TestServer.shared(engine);
        vendor = server.newVendor("100.00", ",'commission_percent':5");
        terminal = server.newTerminal(vendor, true);
    }

    @Test
    void reversingTheFirstOfTwoSalesAcrossTheDignidadEdgeLeavesTheMonthAtItsPostpaidBill() {
        String meter = server.newMeter("ec/residential-dignidad");
        Answer first = terminal.buy(meter, "'kwh':100").is(201);
        assertEquals("12.68", terminal.buy(meter, "'kwh':50").text("charged"));

        Answer reversed = reverse(first).is(200);

        // 150 kWh cost 20.85, of which the first sale paid 8.17. The 50 kWh that remain cost 5.71.
        assertEquals(List.of(), reversed.list("tokens"));
        assertEquals(
                "6.97 0.00", server.get("/v1/meters/" + meter + "/customer").texts("credit debt"));
        assertEquals("87.32 0.63", server.get("/v1/vendors/" + vendor).texts("float commission"));
        Answer next = terminal.buy(meter, "'kwh':50").is(201);
        assertEquals("100.0 0.00", next.texts("month_kwh charged"));
        assertTrue(next.items().endsWith("credit=-2.46"), next.items());
        server.assertSound();
    }

    @Test
    void fixedItemsThatAReversalLeavesUnpaidGoOnASeparateInvoice() {
        String meter = server.newMeter("ec/residential");
        Answer first = terminal.buy(meter, "'kwh':50");
        assertEquals("5.11", terminal.buy(meter, "'kwh':50").text("charged"));

        reverse(first).is(200);

        assertEquals(
                "0.00 3.86", server.get("/v1/meters/" + meter + "/customer").texts("credit debt"));
        assertEquals("5.11", terminal.buy(meter, "'kwh':50").text("charged"));
        assertEquals(
                "0.00",
                server.post("/v1/meters/" + meter + "/debt-payments", "{'amount':'3.86'}", "Idempotency-Key", "p")
                        .text("debt"));
    }

    @Test
    void aMonthWhoseOnlySaleIsReversedCostsNothingAndStartsAgain() {
        String meter = server.newMeter("ec/residential");
        Answer sale = terminal.buy(meter, LATER, "k");

        Answer reversed = move(sale, "reversal").is(200);

        assertEquals(reversed.json(), move(sale, "reversal").json());
        assertEquals(reversed.json(), terminal.buy(meter, LATER, "k").is(201).json());
        move(sale, "confirmation").isProblem(409, "wrong-status", "reversed");
        assertEquals("100.00 0.00", server.get("/v1/vendors/" + vendor).texts("float commission"));
        server.assertSound();
        assertEquals("60.1 3.96", terminal.buy(meter, LATER).texts("month_kwh fixed"));
    }

    @Test
    void aPendingSaleConfirmsItselfAfterFifteenMinutesAndThenTakesAnOperatorAndAReason() {
        String meter = server.newMeter("ec/residential");
        Answer sale = terminal.buy(meter, LATER);
        assertEquals(
                "pending",
                server.at("2026-03-02T10:14:59-05:00")
                        .get("/v1/purchases/" + sale.text("id"))
                        .text("status"));
        assertEquals("0", server.get("/v1/meters/" + meter).text("commands_waiting"));

        assertEquals(
                "confirmed",
                server.at("2026-03-02T10:15:00-05:00")
                        .get("/v1/purchases/" + sale.text("id"))
                        .text("status"));

        terminal.post("/v1/purchases/" + sale.text("id") + "/reversal", "{'reason':'mine'}")
                .isProblem(409, "wrong-status", "operator");
        server.post("/v1/purchases/" + sale.text("id") + "/reversal", "").isProblem(409, "wrong-status", "reason");
        TestServer.eventually("1", () -> server.get("/v1/meters/" + meter).text("commands_waiting"));
    }

    @Test
    void aReversalThatComesFirstBlocksItsPurchaseOnThatTerminalOnly() {
        String meter = server.newMeter("ec/residential");
        for (int i = 0; i < 2; i++)
            assertEquals(
                    "reversed null",
                    terminal.post("/v1/reversals", "{'key':'late'}").texts("status purchase"));

        terminal.buy(meter, LATER, "late").isProblem(409, "wrong-status", "before it arrived");
        server.newTerminal(vendor, true).buy(meter, LATER, "late").is(201);
    }

    @ParameterizedTest
    @CsvSource({
        "true, revoked, 100.00, ''",
        "true, used, 90.00, taken",
        "false, revoked, 100.00, ''",
        "false, used, 100.00, taken"
    })
    void aReversedSaleIsExposureUntilTheMeterAnswersAndAVendorBearsOnlyItsOwn(
            boolean pending, String answer, String balance, String state) {
        try (ScriptedMeter meter = new ScriptedMeter(server, "ec/residential")) {
            Answer sale = terminal.buy(meter.number, pending ? LATER : "'tender':'10.00'");
            (pending ? move(sale, "reversal") : reverse(sale)).is(200);
            assertEquals("10.00", exposure().at("/open/USD").asText());

            assertTrue(meter.connect().answerNext(answer).hasRevokeToken());
            assertEquals(0, meter.report().getCommandsWaiting());

            assertEquals(state, exposure().at("/sales/0/state").asText());
            assertEquals(0, exposure().get("open").size());
            assertEquals(balance, server.get("/v1/vendors/" + vendor).text("float"));
            assertEquals(
                    !state.isEmpty(),
                    server.get("/v1/meters/" + meter.number).list("flags").contains("reversed-token-taken"));
        }
    }

    @Test
    void aReversedSalesArrearsAreOwedAgainAndItsMonthIsIdle() {
        String meter = server.at("2026-01-05T12:00:00-06:00").newMeter("cr/ice/t-rp");
        Answer march = server.at("2026-03-05T12:00:00-06:00").buy(meter, "'kwh':10");
        assertEquals("fixed=1147.43 energy=561.40 minimum_arrears=2294.86", march.items());

        reverse(march).is(200);

        assertEquals(
                "fixed=1147.43 energy=561.40 minimum_arrears=3442.29",
                server.at("2026-04-05T12:00:00-06:00").buy(meter, "'kwh':10").items());
        assertEquals("energy=1122.80", server.buy(meter, "'kwh':20").items());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void salesThatAreAllReversedInAnyOrderLeaveNoCreditAndNoDebt(int seed) {
        String meter = server.newMeter(seed % 2 == 0 ? "ec/residential" : "ec/residential-dignidad");
        Random random = new Random(seed);
        List<Answer> standing = new ArrayList<>();
        for (int sold = 0; sold < 8 || !standing.isEmpty(); ) {
            if (sold < 8 && (standing.size() < 2 || random.nextBoolean())) {
                standing.add(
                        server.buy(meter, "'kwh':" + (5 + random.nextInt(300))).is(201));
                sold++;
            } else {
                reverse(standing.remove(random.nextInt(standing.size()))).is(200);
            }
        }

        assertEquals(
                "0.00 0.00", server.get("/v1/meters/" + meter + "/customer").texts("credit debt"));
    }

    @Test
    void creditThatRestsOnAPendingSaleCannotBeSpentYet() {
        String meter = server.newMeter("ec/residential");
        Answer first = server.buy(meter, "'kwh':1500,'confirm':'later'");
        Answer second = server.buy(meter, "'kwh':1500,'confirm':'later'");
        reverse(first).is(200);

        assertFalse(server.buy(meter, "'kwh':10").items().contains("credit="));
        server.post("/v1/purchases/" + second.text("id") + "/confirmation", "").is(200);
        assertEquals("0.00", server.buy(meter, "'kwh':10").text("charged"));
    }

    private Answer move(Answer sale, String move) {
        return terminal.post("/v1/purchases/" + sale.text("id") + "/" + move, "");
    }

    private Answer reverse(Answer sale) {
        return server.newUser("operator", "")
                .post("/v1/purchases/" + sale.text("id") + "/reversal", "{'reason':'sold to the wrong meter'}");
    }

    private JsonNode exposure() {
        return terminal.get("/v1/vendors/" + vendor + "/exposure").is(200).json();
    }
}
