package org.prepago.tools.cli.counter.pos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.counter.TestUtility.fields;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.read;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.tools.cli.Run;
import org.prepago.tools.cli.counter.TestUtility;
import org.prepago.tools.cli.counter.pos.FaultyProxy.Fate;
import org.prepago.tools.client.pos.TerminalStore;

@ExtendWith(TestUtility.Shared.class)
class PosCommandIT {
    private final TestUtility utility;

    PosCommandIT(TestUtility utility) {
        this.utility = utility;
    }

    private static void assertFails(int status, String cause, Run run) {
        assertEquals(status, run.status(), run.out() + run.err());
        assertTrue(run.err().contains(cause), run.err());
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP", "ISO8583"})
    void looksUpQuotesSellsAndReprints(Protocol protocol) throws IOException {
        Shop shop = new Shop(utility, protocol);
        succeeded(utility.asAdmin("customers set " + shop.number + " --name 'Peña'"));
        assertEquals("Peña ec/residential", fields(json(succeeded(shop.pos("look-up METER --json"))), "name tariff"));
        assertEquals("42.3 8.20", fields(json(succeeded(shop.pos("quote METER 8,2 --json"))), "kwh charged"));

        String receipt = succeeded(shop.pos("sell METER 10.00 --language en"));
        shop.assertSoldOnce(receipt);
        assertFalse(receipt.contains("COPY"), receipt);
        String invoice = json(succeeded(shop.pos("journal --json")))
                .at("/sales/0/invoice")
                .asText();
        for (String which : List.of("", "--meter METER", invoice)) {
            String copy = succeeded(shop.pos("reprint --language en " + which));
            assertTrue(copy.contains("COPY"), copy);
            assertEquals(Shop.tokensOn(receipt), Shop.tokensOn(copy));
        }
        String kept = read(shop.state.resolve("journal.jsonl")) + read(shop.state.resolve("terminal.json"));
        assertFalse(kept.contains(Shop.tokensOn(receipt).get(0).replace(" ", "")));
        assertEquals("confirmed", shop.sales());
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP", "ISO8583"})
    void aReceiptShowsAllThatItsInvoiceDoes(Protocol protocol) throws IOException {
        Shop shop = new Shop(utility, protocol);
        succeeded(utility.asAdmin("utility set --name 'Luz del Sur' --tax-id 1790001"));
        succeeded(utility.asAdmin("customers set " + shop.number + " --name 'Peña' --tax-id 0102"));
        succeeded(utility.asAdmin("cashiers add " + shop.vendor + " eva --name 'Eva Gil'"));
        succeeded(shop.pos(Protocol.HTTP.of(utility.server), "open-shift eva --cash 0"));

        String receipt = succeeded(shop.pos("sell METER --kwh 60 --language en --receipt text-80"));

        for (String part : List.of(
                "Luz del Sur",
                "Tax id 1790001",
                "Customer Peña",
                "Tax id 0102",
                "Cashier Eva Gil",
                "> 50.0 kWh x 0.091",
                "> 10.0 kWh x 0.093",
                "Commercialisation * 1.41")) {
            assertTrue(receipt.replaceAll(" +", " ").contains(part), part + " in\n" + receipt);
        }
        assertEquals(
                List.of("accepted"),
                Shop.tokensOn(receipt).stream().map(shop.meter::enter).toList());
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP", "ISO8583"})
    void confirmsOrReversesAPendingSaleButNeverBoth(Protocol protocol) throws IOException {
        Shop shop = new Shop(utility, protocol);
        succeeded(shop.pos("sell METER --kwh 20 --confirm-later"));
        assertEquals(
                "reversed",
                json(succeeded(shop.pos("reverse --json"))).get("status").asText());
        assertFails(1, "was reversed", shop.pos("confirm"));
        assertEquals(List.of(), Shop.tokensOn(succeeded(shop.pos("reprint"))));

        succeeded(shop.pos("sell METER 10 --confirm-later"));
        succeeded(shop.pos("confirm"));
        succeeded(shop.pos("confirm"));
        assertFails(1, "takes an operator", shop.pos("reverse"));
        assertEquals("confirmed reversed", shop.sales());
        assertEquals("90.00 0.50", shop.floatAndCommission());
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP", "ISO8583"})
    void repeatsThroughUnknownOutcomesAndGivesUpOnARefusal(Protocol protocol) throws IOException {
        Shop shop = new Shop(utility, protocol);
        assertFails(1, "nothing was sold", shop.pos("sell METER 500"));
        assertFails(1, "nothing was sold", shop.pos("sell METER 10 --max-charge 9.99"));
        shop.cue("fail");
        assertFails(1, "nothing was sold", shop.pos("sell METER 10"));

        // After an unknown outcome, a failure says nothing about the first request.
        shop.cue("unknown fail");
        assertFails(3, "pos resume", shop.pos("sell METER 10 --tries 2"));
        assertFails(3, "comes first", shop.pos("reverse"));
        Run other = shop.pos("sell METER 5");
        assertFails(1, "The new one was not made", other);
        shop.assertSoldOnce(other.out());
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP", "ISO8583"})
    void aDelayedRequestIsNotSoldAfterItsRepeatWasRefused(Protocol protocol) throws Exception {
        Shop shop = new Shop(utility, protocol);
        AtomicBoolean first = new AtomicBoolean(true);
        try (FaultyProxy proxy = new FaultyProxy(
                protocol.of(utility.server),
                Duration.ofSeconds(1),
                request -> request.contains(shop.number) && first.getAndSet(false)
                        ? Fate.REPEAT_REQUEST_LATE
                        : Fate.PASS)) {
            Run refused = shop.pos(proxy.address(), "sell METER 150");
            utility.send("POST", "/v1/vendors/" + shop.vendor + "/deposits", "{'amount':'100'}");
            proxy.drain();
            assertFails(1, "nothing was sold", refused);
        }
        assertEquals("", shop.sales());
    }

    @Test
    void aShiftClosesToTheCentOverBothProtocols() throws IOException {
        Shop shop = new Shop(utility, Protocol.HTTP);
        succeeded(utility.asAdmin("cashiers add " + shop.vendor + " early"));
        succeeded(shop.pos("open-shift early --cash 20"));
        succeeded(shop.pos("sell METER 10"));
        succeeded(shop.pos(Protocol.ISO8583.of(utility.server), "sell METER 5 --confirm-later"));
        succeeded(shop.pos("reverse"));
        assertFails(2, "no message for this", shop.pos(Protocol.ISO8583.of(utility.server), "close-shift 30"));
        assertEquals(
                "2 1 30.00 -0.05",
                fields(
                        json(succeeded(shop.pos("close-shift 29.95 --json"))),
                        "sales reversals expected_cash difference"));
    }

    @Test
    void theTraceNumberWraps() throws IOException {
        Shop shop = new Shop(utility, Protocol.ISO8583);
        Files.createDirectories(shop.state);
        Files.writeString(shop.state.resolve("terminal.json"), "{\"version\":1,\"trace\":999997}");
        assertTrue(json(succeeded(shop.pos("sell METER 10 --json")))
                .get("key")
                .asText()
                .endsWith("-999999"));
        // Signing on takes 000001.
        assertTrue(json(succeeded(shop.pos("sell METER 10 --json")))
                .get("key")
                .asText()
                .endsWith("-000002"));
    }

    @Test
    void anUnfinishedSaleIsRepeatedOnlyByItsOwnTerminalAndProtocol() throws IOException {
        Shop shop = new Shop(utility, Protocol.HTTP);
        assertFails(
                3,
                "its folder does not exist",
                shop.pos("sell METER 10 --out '" + shop.state.resolve("no/file") + "'"));
        assertFails(2, "begun over HTTP", shop.pos(Protocol.ISO8583.of(utility.server), "resume"));
        String own = read(shop.keyFile);
        Files.writeString(shop.keyFile, utility.newTerminal(shop.vendor).toString());
        assertFails(2, "belongs to terminal", shop.pos("resume"));

        // A revoked key leaves the sale for the terminal's next one.
        Files.writeString(shop.keyFile, own);
        String rotation = "/v1/keys/" + json(own).get("key_id").asText() + "/rotation";
        String next =
                utility.send("POST", rotation, "{'revoke':true}").get("key").asText();
        assertFails(3, "unfinished", shop.pos("resume"));
        Files.writeString(shop.keyFile, next);
        shop.assertSoldOnce(succeeded(shop.pos("resume")));
    }

    @Test
    void itsFolderSurvivesATornLineAndRefusesDamageOrASecondUser() throws IOException {
        Shop shop = new Shop(utility, Protocol.HTTP);
        succeeded(shop.pos("sell METER 10"));
        Files.writeString(shop.state.resolve("journal.jsonl"), "{\"reference\":\"pos-", StandardOpenOption.APPEND);
        succeeded(shop.pos("sell METER 10"));
        assertEquals(2, json(succeeded(shop.pos("journal --json"))).get("sales").size());
        try (TerminalStore held = new TerminalStore(shop.state, new Random(1))) {
            assertTrue(held.unfinished().isEmpty());
            assertFails(2, "is using", shop.pos("sell METER 10"));
        }
        Path state = shop.state.resolve("terminal.json");
        Files.writeString(state, "{\"version\":1,\"trace\":1,\"unfinished\":{\"stage\":\"selling\"}}");
        assertFails(2, "is damaged", shop.pos("sell METER 10"));
        Files.writeString(state, "{\"version\":2}");
        assertFails(2, "newer", shop.pos("sell METER 10"));
        assertEquals("confirmed confirmed", shop.sales());
    }

    @Test
    void badInputSellsNothing() throws IOException {
        Shop shop = new Shop(utility, Protocol.ISO8583);
        assertFails(2, "thousands", shop.pos("sell METER 5,000"));
        assertFails(2, "either a tender", shop.pos("sell METER 5 --kwh 5"));
        assertFails(2, "no meter's number", shop.pos("sell METER;kwh=5 5"));
        assertFails(2, "text-58 or text-80", shop.pos("sell METER 5 --receipt pdf"));
        assertFails(1, "sells in USD", shop.pos("sell METER 5 --currency CRC"));
        assertFails(1, "does not know this terminal", shop.pos("sell METER 5 --terminal nobody"));
        assertEquals("", shop.sales());
    }
}
