package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class BadRequestsTest {
    @Parameter
    private Engine engine;

    private TestServer server;
    private String meter;

    @BeforeEach
    void registerAMeter() {
        server = TestServer.shared(engine);
        meter = server.newMeter("ec/residential");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dry_run=true", "dry-run=1", "till=7&dryRun"})
    void aDryRunInTheWrongPlaceIsNeverARealRun(String query) {
        String path = "/v1/meters/" + meter;
        server.post(
                        path + "/tariff-changes?" + query,
                        "{'tariff':'ec/residential-dignidad','from_month':'2020-01','reason':'x'}")
                .isProblem(400, "invalid-request", "dry_run belongs in the body");
        server.post(path + "/move-out?" + query, "{'reason':'x'}")
                .isProblem(400, "invalid-request", "nothing was done");
        assertEquals("ec/residential in-service", server.get(path).texts("tariff status"));
    }

    @Test
    void aMisspeltFilterIsRefusedExceptWhereItWasAlwaysIgnored() {
        server.get("/v1/reports/journal?month=2026-03").isProblem(400, "invalid-request", "first_month");
        server.get("/v1/accounts?name=Ana").isProblem(400, "invalid-request", "'name'");
        server.get("/v1/meters/" + meter + "/purchases?till=7").is(200);
        server.post("/v1/quotes?till=7", "{'meter':'" + meter + "','kwh':'5'}").is(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'tender':'-5.00'             | negative
            'tender':0                   | zero
            'kwh':'0.0'                  | zero
            'tender':'10.001'            | decimals
            'kwh':'10.05'                | 0.1 kWh
            'tender':1e-999999999        | decimals
            'tender':1e999999999         | too large
            'tender':1e99999999999999    | too large
            'tender':'99999999999999999999' | too large
            'tender':'9000000000000'     | limit of 100000.0 kWh
            'kwh':'100000.1'             | limit of 100000.0 kWh
            'tender':'10,50'             | decimal number
            'kwh':100e2147483647         | too large
            'tender':'NaN'               | decimal number
            'tender':true                | decimal number
            'tender':'5','kwh':'5'       | exactly one
            'tender':null                | exactly one
            'tender':'5','tender':'50'   | Duplicate
            'tender':'5','max_charg':'1' | max_charg
            'tender':'5','max_charge':-1 | max_charge
            'tender':'5',                | not valid JSON
            'tender':'5'}{'a':1          | not valid JSON
            'tender':[[[[[[[[[[[[[[[[[[1 | nested
            """)
    void aBadAmountIsNamedAndSellsNothing(String fields, String cause) {
        server.buy(meter, fields).isProblem(400, "invalid-request", cause);

        assertEquals("0.0", server.get("/v1/meters/" + meter).text("sold_kwh"));
    }

    @Test
    void aWrongMeterNumberSaysWhatIsWrongWithIt() {
        server.buy("00000000001", "'tender':5").isProblem(404, "unknown-meter", "check digit");
        server.buy("123", "'tender':5").isProblem(404, "unknown-meter", "11 or 13 digits");
        server.buy("0100000000008", "'tender':5").isProblem(404, "unknown-meter", "0100000000008");
        server.get("/v1/meters/x%27%20OR%201=1--/purchases").isProblem(404, "unknown-meter", "OR 1=1");
        server.get("/v1/purchases/a%00b").isProblem(400, "invalid-request", "control character");
    }

    @Test
    void faultsInTheRequestItselfAreProblemsToo() {
        server.send("GET", "/v1/tariffs", "", "Authorization", "Bearer wrong").isProblem(401, "unauthenticated", "key");
        server.send("GET", "/v1/nothing", "", "Authorization", "Basic x").isProblem(401, "unauthenticated", "Bearer");
        server.get("/v1/reports/sales?last_month=%2B10000-01").isProblem(400, "invalid-request", "9999");
        server.get("/v1/nothing").isProblem(404, "not-found", "route");
        server.send("DELETE", "/v1/quotes", "").isProblem(405, "method-not-allowed", "method");
        server.post("/v1/purchases", "{'meter':'" + meter + "','kwh':1}")
                .isProblem(400, "invalid-request", "Idempotency-Key");
        server.post("/v1/quotes", "").isProblem(400, "invalid-request", "JSON object");
        server.post("/v1/quotes", " ".repeat(3_000_000)).isProblem(413, "too-large", "65536");
        server.post("/v1/meters", "{'tariff':'ec/nothing'}").isProblem(400, "invalid-request", "ec/nothing");
        server.post("/v1/meters", "{'tariff':'cr/ice/t-re'}").isProblem(400, "invalid-request", "postpaid");
        server.get("/v1/meters/" + meter + "/purchases?limit=1001").isProblem(400, "invalid-request", "1000");
        server.send("PUT", "/v1/sandbox/clock", "{\"now\":\"2026-03-02T10:00\"}")
                .isProblem(400, "invalid-request", "offset");
        server.at("2023-12-31T12:00:00Z").buy(meter, "'kwh':1").isProblem(422, "date-not-covered", "2024-01-01");
        server.send("GET", "/health", "", "Authorization", "none").is(200);
    }

    @Test
    void aConnectionDroppedMidwaySellsNothingAndOneDroppedAfterwardsSellsOnce() throws IOException {
        String body = "{\"meter\":\"" + meter + "\",\"tender\":\"10.00\"}";

        sendAndDrop(body, body.length() / 2);
        server.get("/v1/purchases?key=" + meter).is(404);
        sendAndDrop(body, body.length());

        assertEquals(
                "60.1", server.buy(meter, "'tender':'10.00'", meter).is(201).text("month_kwh"));
        assertEquals("60.1", server.get("/v1/meters/" + meter).text("sold_kwh"));
    }

    @Test
    void aBrokenEscapeInAQueryIsBadInput() throws IOException {
        try (Socket socket = new Socket(server.http().getHost(), server.http().getPort())) {
            socket.getOutputStream()
                    .write(("GET /v1/purchases?key=%zz HTTP/1.0\r\nAuthorization: Bearer " + server.adminKey()
                                    + "\r\n\r\n")
                            .getBytes(US_ASCII));

            assertTrue(new String(socket.getInputStream().readAllBytes(), US_ASCII).contains("invalid-request"));
        }
    }

    private void sendAndDrop(String body, int bytes) throws IOException {
        try (Socket socket = new Socket(server.http().getHost(), server.http().getPort())) {
            socket.getOutputStream()
                    .write(("POST /v1/purchases HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + server.adminKey()
                                    + "\r\nIdempotency-Key: " + meter + "\r\nContent-Length: " + body.length()
                                    + "\r\n\r\n"
                                    + body.substring(0, bytes))
                            .getBytes(US_ASCII));
        }
    }
}
