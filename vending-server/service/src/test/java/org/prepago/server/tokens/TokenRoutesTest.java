package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.token.Token;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** What the routes do about tokens that real devices would misread or refuse. */
class TokenRoutesTest {
    private static final String SECRET = "bc41ec9530f6dac86b1a29ab82edc5fb";
    private static final String EA07 = "'tariff':'ec/residential','key':{'ea':'07'}";

    private final TestServer server = TestServer.shared(Engine.SQLITE);

    private static String openPaygo(boolean extended, int unitWh) {
        return "'scheme':'openpaygo','key':{'key':'" + SECRET + "','extended':" + extended + ",'unit_wh':" + unitWh
                + "}";
    }

    private String newMeter(String fields) {
        return server.post("/v1/meters", "{'tariff':'ec/residential'," + fields + "}")
                .is(201)
                .text("meter");
    }

    private static List<Integer> values(Answer reply) {
        return reply.is(201).list("tokens").stream()
                .map(digits ->
                        OpenPaygoCodec.of(SECRET).decode(Token.parse(digits), TokenFormat.EXTENDED, DeviceCount.at(1)))
                .map(reading -> ((TokenReading.Accepted) reading).value())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100 | 99.7 | [997]
            100 | 99.8 | [1, 997]
            100 | 99.9 | [2, 997]
            50  | 49.9 | [1, 997]
            """)
    void noSaleGiftOrTransferPuts998Or999InOneToken(int unitWh, String kwh, String parts) {
        String meter = newMeter(openPaygo(true, unitWh));
        TestServer operator = server.newUser("operator", ",'free_kwh_limit':'100'");

        assertEquals(parts, values(server.buy(meter, "'kwh':" + kwh)).toString());
        assertEquals(
                parts,
                values(operator.command(meter, "'kind':'free-credit','reason':'gift','kwh':" + kwh))
                        .toString());
        Answer replaced = server.post(
                "/v1/meters/" + meter + "/replacement",
                "{'reason':'burnt','untyped_kwh':0,'remaining_kwh':" + kwh + "," + openPaygo(true, unitWh) + "}");
        assertEquals(parts, values(replaced).toString());
    }

    @ParameterizedTest
    @CsvSource({"disable, 998", "counter-sync, 999"})
    void anExtendedDisableOrCounterSyncHasAWarning(String kind, int value) {
        String meter = newMeter(openPaygo(true, 100));
        String order = "'kind':'" + kind + "'";

        Answer given = server.command(meter, order).is(201);

        assertTrue(given.text("warning").contains("as a set of " + value), given::body);
        assertEquals(
                given.text("warning"),
                server.get("/v1/meters/" + meter + "/commands/" + given.text("id"))
                        .text("warning"));
        assertNoWarning(server.command(meter, "'kind':'clear-credit'"));
        assertNoWarning(server.command(newMeter(openPaygo(false, 100)), order));
    }

    @Test
    void everyWayToRegisterUnderTheSampleTablesWarns() {
        Answer registered = server.post("/v1/meters", "{" + EA07 + "}");
        Answer view = server.get("/v1/meters/" + registered.text("meter"));
        String both = "'meters':[{" + EA07 + "},{'tariff':'ec/residential'}]";
        Answer imported = server.post("/v1/meter-imports", "{" + both + "}");

        for (Answer reply : List.of(
                registered,
                view,
                imported,
                server.post("/v1/meter-imports", "{'dry_run':true," + both + "}"),
                server.post(
                        "/v1/meters/" + server.newMeter("ec/residential") + "/replacement",
                        "{'reason':'burnt','remaining_kwh':0,'key':{'ea':'07'}}"))) {
            assertTrue(reply.text("warning").contains("sample tables"), reply::body);
        }
        assertEquals("sample", view.json().at("/key/tables").asText());
        assertTrue(imported.text("warning").startsWith("for 1 of the 2 meters"), imported::body);
        assertEquals(1, imported.json().get("meters").findValues("warning").size());
        assertNoWarning(server.post("/v1/meters", "{'tariff':'ec/residential'}"));
    }

    @Test
    void tablesThatCannotBeUsedAreRefusedByName() {
        String meter = newMeter("'key':{'ea':'07','tables':'Sample'}");
        String order = "'kind':'set-tables','reason':'real meter','tables':";

        server.post("/v1/meters", "{'tariff':'ec/residential','key':{'tables':'sample'}}")
                .isProblem(400, "invalid-request", "only an EA07 meter");
        server.command(meter, order + "'licensed'").isProblem(409, "tables-missing", "--ea07-tables");
        server.command(meter, order + "'tables.csv'").isProblem(400, "invalid-request", "fingerprint");
        server.command(server.newMeter("ec/residential"), order + "'sample'")
                .isProblem(400, "invalid-request", "not an EA07 meter");
    }

    private static void assertNoWarning(Answer reply) {
        assertFalse(reply.is(201).json().has("warning"), reply::body);
    }
}
