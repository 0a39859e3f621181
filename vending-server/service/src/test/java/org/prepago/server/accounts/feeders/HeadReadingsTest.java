package org.prepago.server.accounts.feeders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class HeadReadingsTest {
    private final TestServer server;
    private final String feeder = "Norte-" + TestServer.newId();

    HeadReadingsTest(Engine engine) {
        server = TestServer.shared(engine);
        server.post("/v1/meters", "{'tariff':'ec/residential','customer':{'feeder':'" + feeder + "'}}")
                .is(201);
    }

    @Test
    void aReadingIsKeptOnceAndIsCorrectedOrWithdrawnOnlyWithAReason() {
        read(1, "'kwh':100,'multiplier':40").is(201);
        read(21, "'kwh':130").is(201);
        read(11, "'kwh':110").is(201);
        assertEquals("0 0 1", read(11, "'kwh':110").texts("added corrected unchanged"));
        assertEquals(List.of("400", "800"), passed());

        read(11, "'kwh':120").isProblem(409, "already-exists", "give a reason");
        assertEquals("0 1 0", read(11, "'kwh':120,'reason':'misread'").texts("added corrected unchanged"));
        assertEquals(List.of("800", "400"), passed());

        withdraw(11).is(200);
        withdraw(11).is(404);
        assertEquals(List.of("1200"), passed());
        server.assertSound();
    }

    @Test
    void aRegisterGoesDownOnlyIfItRolledOverOrTheMeterWasReplaced() {
        read(1, "'kwh':99900").is(201);
        read(2, "'kwh':50").isProblem(400, "invalid-request", "give rolls_over_at");
        read(2, "'kwh':50,'rolls_over_at':100000").is(201);
        read(3, "'kwh':49").isProblem(400, "invalid-request", "more than half a turn");
        read(3, "'kwh':7,'head_meter':'B'").is(201);
        read(4, "'kwh':27").is(201);

        assertEquals(List.of("150", "20"), passed());
    }

    @Test
    void aReadingThatCannotBeRightIsRefusedAndAnOddOneIsPointedOut() {
        for (int day = 1; day <= 3; day++) read(day, "'kwh':" + 100 * day).is(201);

        read(4, "'kwh':40000000").isProblem(400, "invalid-request", "over 100 MW");
        read(4, "'kwh':-1").is(400);
        server.post("/v1/head-readings", "{'feeder':'" + feeder + "','kwh':900,'at':'2026-04-01T00:00:00Z'}")
                .isProblem(400, "invalid-request", "has not come");
        server.post("/v1/head-readings", "{'feeder':'nowhere','kwh':1}").isProblem(404, "not-found", "nowhere");
        assertTrue(read(4, "'kwh':4000").list("warnings").get(0).startsWith("check the reading 4000"));
    }

    @Test
    void aSpreadsheetsFileIsReadInTheFeedersZoneAndCanBeSentAgain() {
        String file = "\uFEFFFeeder;Date;Time;kWh\r\n" + feeder.toUpperCase(Locale.ROOT)
                + ";28/02/2026;08:00;1.300,5\r\n\r\n" + feeder + ";01/02/2026;08:00;1.200,25\r\n";

        assertEquals("2 0 0", upload(file, "").is(201).texts("added corrected unchanged"));
        assertEquals("0 0 2", upload(file, "").is(201).texts("added corrected unchanged"));
        assertEquals(List.of("100.25"), passed());
        assertEquals(
                List.of("2026-02-01T13:00:00Z", "2026-02-28T13:00:00Z"),
                listed().json().findValuesAsText("at"));
    }

    @Test
    void aNameIsFoundHoweverItsAccentsAreEncoded() {
        server.post("/v1/meters", "{'tariff':'ec/residential','customer':{'feeder':'Peña " + feeder + "'}}")
                .is(201);

        upload("feeder,date,kwh\nPen\u0303a " + feeder + ",2026-02-01,100\n", "")
                .is(201);
    }

    @Test
    void aFileWithOneBadLineStoresNothing() {
        String good = "feeder,date,kwh\n" + feeder + ",2026-02-01,100\n";

        upload(good + "nowhere,2026-02-02,1\n", "").isProblem(404, "not-found", "line 3");
        upload(good + feeder + ",2026-02-02,many\n", "").isProblem(400, "invalid-request", "line 3");
        upload(good + feeder + ",2026-02-01,101\n", "?reason=late")
                .isProblem(400, "invalid-request", "by another line");
        upload(good + feeder + ",2026-02-02,99\n", "").isProblem(400, "invalid-request", "is lower than");
        upload(good, "?reason=%00").is(400);
        assertEquals(List.of(), listed().json().findValuesAsText("at"));
    }

    private Answer read(int day, String fields) {
        return server.post("/v1/head-readings", "{" + on(day) + fields + "}");
    }

    private Answer withdraw(int day) {
        return server.post("/v1/head-reading-withdrawals", "{" + on(day) + "'reason':'wrong date'}");
    }

    private String on(int day) {
        return "'feeder':'%s','at':'2026-02-%02dT00:00:00Z',".formatted(feeder, day);
    }

    private Answer upload(String file, String query) {
        return server.send("POST", "/v1/head-reading-imports" + query, file, "Content-Type", "text/csv");
    }

    private Answer listed() {
        return server.get("/v1/head-readings?feeder=" + feeder).is(200);
    }

    private List<String> passed() {
        return listed().json().findValues("passed_kwh").stream()
                .filter(kwh -> !kwh.isNull())
                .map(kwh -> new BigDecimal(kwh.asText()).stripTrailingZeros().toPlainString())
                .toList();
    }
}
