package org.prepago.server.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** Sells under the manual's example of one file for three cantons and three benefits. Every figure is worked by hand. */
@ParameterizedClass
@EnumSource(Engine.class)
class PayeeSheetIT {
    private static final String TARIFF = "example/cantons";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String text;

    @BeforeEach
    void start() throws IOException {
        server = new TestServer(engine).at(TestServer.MARCH);
        text = Files.readString(Path.of("../../docs/examples/cantons.yaml"));
        server.send("POST", "/v1/tariffs", text).is(201);
    }

    @AfterEach
    void stop() {
        // It is null where PostgreSQL is absent, and the test is skipped.
        if (server == null) return;
        try (TestServer stopped = server) {
            stopped.assertSound();
        }
    }

    @Test
    void oneFileBillsNineKindsOfCustomerAndEachPayeeGetsItsOwn() {
        List<String> totals = new ArrayList<>();
        for (String canton : List.of("north", "centre", "south")) {
            for (String benefit : List.of("none", "senior", "disability")) {
                String meter = meter(canton, benefit);
                totals.add(buy(meter, 60).add(buy(meter, 90)).toString());
            }
        }
        Answer undone = server.buy(meter("south", "senior"), "'kwh':40");
        server.post("/v1/purchases/" + undone.text("id") + "/reversal", "{'reason':'a'}")
                .is(200);

        assertEquals("26.41 21.41 15.41 27.41 22.41 16.41 25.91 20.91 14.91", String.join(" ", totals));
        assertEquals(
                List.of(
                        "2026-03,Centre Canton,third_party,refuse_centre,9.00,0.00,USD",
                        "2026-03,Fire Service,third_party,firefighters,21.69,0.00,USD",
                        "2026-03,North Canton,third_party,refuse_north,6.00,0.00,USD",
                        "2026-03,South Canton,third_party,refuse_south,4.50,0.00,USD",
                        "2026-03,Treasury,subsidy,disability_discount,0.00,33.00,USD",
                        "2026-03,Treasury,subsidy,senior_discount,0.00,15.00,USD"),
                payees("2026-03"));
    }

    @Test
    void aLateChangeOfCantonOrTariffMovesTheLevyInTheOpenMonth() {
        String moved = meter("north", "none");
        String left = meter("south", "none");
        buy(moved, 150);
        buy(left, 150);
        server.at("2026-04-02T10:00:00-05:00").post("/v1/month-closings", "{'month':'2026-03'}");
        List<String> filed = payees("2026-03");
        String plain = text.substring(0, text.indexOf("# Each payee")).replace(TARIFF, "example/plain")
                + "versions: [{from: 2026-01-01, items: [{name: energy, per: kwh, rate: 0.10}]}]";
        server.send("POST", "/v1/tariffs", plain).is(201);

        change(moved, TARIFF, "2026-03", "'canton':'centre'");
        change(left, "example/plain", "2026-03", "");
        server.send("POST", "/v1/tariffs", text.replace("North Canton", "Northern Council"))
                .is(201);

        assertEquals(3, filed.size());
        assertEquals(filed, payees("2026-03"));
        assertEquals(
                List.of(
                        "2026-04,Centre Canton,third_party,refuse_centre,3.00,0.00,USD",
                        "2026-04,Fire Service,third_party,firefighters,0.00,2.41,USD",
                        "2026-04,North Canton,third_party,refuse_north,0.00,2.00,USD",
                        "2026-04,South Canton,third_party,refuse_south,0.00,1.50,USD"),
                payees("2026-04"));
    }

    @Test
    void aBenefitBeginsInItsMonthAndAnUnnamedPayeeIsItsItem() {
        String meter = meter("south", "none");
        change(meter, TARIFF, "2026-04", "'canton':'south','benefit':'senior'");

        assertEquals("25.91", buy(meter, 150).toString());
        server.at("2026-04-02T10:00:00-05:00");
        assertEquals("20.91", buy(meter, 150).toString());

        server.at("2026-05-02T10:00:00-05:00")
                .buy(server.newMeter("ec/residential"), "'kwh':1")
                .is(201);
        assertEquals(
                "2026-05,firefighters,third_party,firefighters,2.41,0.00,USD",
                payees("2026-05").get(0));
        server.send("POST", "/v1/tariffs", text.replace("firefighters: Fire", "energy: Fire"))
                .isProblem(400, "invalid-request", "payees names 'energy'");
    }

    private String meter(String canton, String benefit) {
        String inputs = "{'canton':'" + canton + "','benefit':'" + benefit + "'}";
        return server.post("/v1/meters", "{'tariff':'" + TARIFF + "','inputs':" + inputs + "}")
                .is(201)
                .text("meter");
    }

    private BigDecimal buy(String meter, int kwh) {
        return new BigDecimal(server.buy(meter, "'kwh':" + kwh).is(201).text("charged"));
    }

    private void change(String meter, String tariff, String month, String inputs) {
        Answer answer = server.post(
                "/v1/meters/" + meter + "/tariff-changes",
                "{'tariff':'" + tariff + "','from_month':'" + month + "','reason':'a','inputs':{" + inputs + "}}");
        assertEquals(2, answer.status() / 100, answer.body());
    }

    private List<String> payees(String month) {
        return server.get("/v1/reports/payees?first_month=" + month + "&last_month=" + month)
                .is(200)
                .body()
                .lines()
                .skip(1)
                .toList();
    }
}
