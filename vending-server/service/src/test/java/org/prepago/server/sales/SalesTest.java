package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class SalesTest {
    @Parameter
    private Engine engine;

    private TestServer server;
    private String meter;
    private StsCodec codec;

    @BeforeEach
    void registerAMeter() {
        server = TestServer.shared(engine);
        Answer registered =
                server.post("/v1/meters", "{'tariff':'ec/residential'}").is(201);
        meter = registered.text("meter");
        codec = StsCodec.of(DecoderKey.ofHex(
                registered.json().at("/profile/tokens/decoder_key").textValue()));
    }

    @Test
    void aQuoteShowsTheFixedItemsAndIsThePurchaseLessItsTokens() {
        Answer quote = server.post("/v1/quotes", "{'meter':'" + meter + "','tender':'10.00'}")
                .is(200);
        ObjectNode purchase =
                (ObjectNode) server.buy(meter, "'tender':'10.00'").is(201).json();

        assertEquals("3.96", quote.text("fixed"));
        assertEquals(TestServer.MARCH, quote.text("at"));
        assertEquals(quote.json(), purchase.remove(List.of("id", "status", "invoice", "tokens", "token_kinds")));
        assertEquals("0.00", server.buy(meter, "'tender':'10.00'").text("fixed"));
    }

    @Test
    void aJsonNumberNeverPassesThroughADouble() {
        Answer purchase = server.buy(meter, "'tender':8.2").is(201);

        assertEquals(
                List.of("42.3", "8.20", "0.00"),
                Stream.of("kwh", "charged", "change").map(purchase::text).toList());
    }

    @Test
    void aQuoteThatStopsAtAnEdgeSaysWhatTheNextStepCosts() {
        String dignidad = server.newMeter("ec/residential-dignidad");

        Answer purchase = server.buy(dignidad, "'tender':'12.00'", dignidad).is(201);

        assertEquals("110.0", purchase.text("kwh"));
        assertEquals("16.30", purchase.json().at("/edge/next_step").textValue());
        assertEquals(
                purchase.json(), server.get("/v1/purchases?key=" + dignidad).json());
    }

    @Test
    void fiftyRequestsWithOneKeyMakeOneSale() {
        List<Answer> answers =
                atOnce(i -> server.buy(meter, "'tender':'10.00'", meter).is(201));

        assertEquals(1, answers.stream().map(Answer::json).distinct().count());
        assertEquals(
                1,
                server.get("/v1/meters/" + meter + "/purchases")
                        .json()
                        .get("purchases")
                        .size());
    }

    @Test
    void fiftySalesInOneMinuteGetTheirOwnTidsAndConsecutiveInvoices() {
        List<Answer> answers = atOnce(i -> server.buy(meter, "'kwh':'3'").is(201));

        // 2026-03-02T15:00Z is 4,443 days and 900 minutes after the base date.
        int clockTid = 4443 * 1440 + 900;
        assertEquals(
                IntStream.range(clockTid, clockTid + 50).boxed().toList(),
                answers.stream()
                        .map(answer -> credit(answer.list("tokens").get(0)).tid())
                        .sorted()
                        .toList());
        List<Integer> invoices = answers.stream()
                .map(answer -> Integer.valueOf(answer.text("invoice").substring(4)))
                .sorted()
                .toList();
        assertEquals(
                IntStream.range(invoices.get(0), invoices.get(0) + 50).boxed().toList(), invoices);
        assertEquals("20.85", server.get("/v1/meters/" + meter).text("charged"));
    }

    @Test
    void aKeyBelongsToOneRequestAndARefusalDoesNotUseItUp() {
        Answer refused = server.buy(meter, "'tender':'3.00'", meter).isProblem(422, "insufficient-amount", "3.97");
        assertEquals("3.97", refused.text("least_tender"));
        server.get("/v1/purchases?key=" + meter).isProblem(404, "unknown-purchase", meter);

        Answer sold = server.buy(meter, "'tender':'10.00'", meter).is(201);
        server.at("2027-01-01T00:00:00Z");

        assertEquals(
                sold.json(), server.buy(meter, "'tender':10", meter).is(201).json());
        assertEquals(sold.json(), server.get("/v1/purchases/" + sold.text("id")).json());
        server.buy(meter, "'tender':'10.01'", meter).isProblem(422, "idempotency-key-reused", meter);
        server.buy(meter, "'kwh':'10.00'", meter).isProblem(422, "idempotency-key-reused", meter);
    }

    @Test
    void maxChargeGuardsAgainstANewMonthsFixedItems() {
        server.buy(meter, "'kwh':'50','max_charge':'8.96'").isProblem(409, "price-changed", "8.97");
        server.buy(meter, "'kwh':'50','max_charge':'8.97'").is(201);
    }

    @Test
    void anAmountThatOneTokenCannotCarryBecomesTwoThatSumToIt() {
        List<String> tokens = server.buy(meter, "'kwh':'2000.0'").is(201).list("tokens");

        assertEquals(
                List.of(19_994, 6),
                tokens.stream().map(token -> credit(token).units()).toList());
    }

    @Test
    void aMonthDoesNotMoveBackwardsWithTheClock() {
        server.at("2026-04-01T00:30:00-05:00").buy(meter, "'kwh':'10'").is(201);

        Answer earlier =
                server.at("2026-03-31T23:30:00-05:00").buy(meter, "'kwh':'10'").is(201);

        assertEquals(
                List.of("2026-04", "20.0", "0.00"),
                Stream.of("month", "month_kwh", "fixed").map(earlier::text).toList());
    }

    @Test
    void aClockOverSevenDaysBehindStopsSalesUntilAnOperatorResetsTheTid() {
        String ahead = server.at("2026-03-20T10:00:00Z")
                .buy(meter, "'kwh':'1'")
                .list("tokens")
                .get(0);
        server.at("2026-03-13T10:00:00Z").buy(meter, "'kwh':'1'").isProblem(409, "clock-behind", "7 days");
        server.at("2026-03-13T10:01:00Z")
                .post("/v1/quotes", "{'meter':'" + meter + "','kwh':'1'}")
                .is(200);

        server.at(TestServer.MARCH).command(meter, "'kind':'reset-tid'").is(201);
        server.buy(meter, "'kwh':'1'").is(201);
        String again = server.at("2026-03-20T10:00:00Z")
                .buy(meter, "'kwh':'1'")
                .list("tokens")
                .get(0);

        assertEquals(credit(ahead).tid() + 1, credit(again).tid());
    }

    @Test
    void historyComesNewestFirstInPages() {
        for (int kwh = 1; kwh <= 5; kwh++) server.buy(meter, "'kwh':" + kwh).is(201);

        List<String> pages = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = server.get("/v1/meters/" + meter + "/purchases?limit=2&after=" + after)
                    .is(200)
                    .json();
            pages.add(String.join(" ", page.findValuesAsText("kwh")));
            after = page.get("next").textValue();
        }

        assertEquals(List.of("5.0 4.0", "3.0 2.0", "1.0"), pages);
    }

    @Test
    void theLedgerChargesTheVendorAndCreditsEachItem() throws SQLException {
        String id = server.buy(meter, "'tender':'10.00'").text("id");

        Map<String, Long> entries = new HashMap<>();
        try (Connection connection = DriverManager.getConnection(server.database);
                ResultSet rows = connection
                        .createStatement()
                        .executeQuery("SELECT * FROM ledger_entries WHERE change_id = '" + id + "'")) {
            while (rows.next()) entries.put(rows.getString("account"), rows.getLong("amount"));
        }

        assertEquals(
                Map.of(
                        "vendor:built-in",
                        1000L,
                        "service:energy",
                        -549L,
                        "service:commercialisation",
                        -141L,
                        "third_party:public_lighting",
                        -69L,
                        "third_party:firefighters",
                        -241L),
                entries);
    }

    private StsMessage.Credit credit(String digits) {
        return (StsMessage.Credit) ((Decoding.Decoded) codec.decode(Token.parse(digits))).message();
    }

    private static List<Answer> atOnce(Function<Integer, Answer> request) {
        ExecutorService threads = Executors.newFixedThreadPool(50);
        List<CompletableFuture<Answer>> answers = IntStream.range(0, 50)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), threads))
                .toList();
        threads.shutdown();
        return answers.stream().map(CompletableFuture::join).toList();
    }
}
