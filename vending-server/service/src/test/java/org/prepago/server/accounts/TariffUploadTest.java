package org.prepago.server.accounts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class TariffUploadTest {
    @Parameter
    private Engine engine;

    private TestServer server;
    private String id;

    @BeforeEach
    void start() {
        server = TestServer.shared(engine).at(TestServer.MARCH);
        id = "test/" + TestServer.newId();
    }

    @Test
    void aDryRunShowsAMistypedPriceAndKeepsNothing() {
        upload("", "0.09").is(201);

        Answer trial = upload("?dry_run=true", "0.09", "0.90").is(200);

        assertEquals(
                "{'from':'2027-01-01','kwh':'30','input':'','before':'2.70','after':'27.00','change_percent':'900.0'}",
                trial.json().at("/samples/0").toString().replace('"', '\''));
        assertEquals(
                List.of("a large jump from 2027-01-01: the bill for 30 kWh goes from 2.70 USD to 27.00 USD (+900.0%)"),
                trial.list("warnings"));
        assertEquals(text("0.09"), server.get("/v1/tariffs/" + id).text("text"));
        assertEquals(trial.list("warnings"), upload("", "0.09", "0.90").is(201).list("warnings"));
        upload("?dry_run=true", "0.08").isProblem(422, "changes-the-past", "replace");
        upload("?dry_run=yes", "0.09").isProblem(400, "invalid-request", "dry_run");
    }

    @Test
    void aTariffCanBeReplacedOrWithdrawnOnlyWhileNoAccountWasEverOnIt() {
        upload("", "0.90").is(201);
        upload("?replace=true", "0.09").is(201);
        assertEquals(
                "9.00",
                server.post("/v1/bills", "{'tariff':'" + id + "','inputs':{'kwh':100}}")
                        .text("total"));

        server.send("DELETE", "/v1/tariffs/" + id, "").is(200);

        assertFalse(server.get("/v1/tariffs").body().contains('"' + id + '"'));
        server.post("/v1/meters", "{'tariff':'" + id + "'}").isProblem(400, "invalid-request", "no tariff");
        server.send("DELETE", "/v1/tariffs/" + id, "").isProblem(404, "unknown-tariff", id);

        upload("", "0.09").is(201);
        String meter = server.newMeter(id);

        server.send("DELETE", "/v1/tariffs/" + id, "").isProblem(409, "wrong-status", "cannot be withdrawn");
        upload("?replace=true", "0.07").isProblem(409, "wrong-status", "tariff-corrections");
        assertEquals("9.00", server.buy(meter, "'kwh':100").text("charged"));
    }

    @Test
    void aChangeOfTariffThatIsStillToComeCountsAsUse() {
        upload("", "0.09").is(201);
        server.post(
                "/v1/meters/" + server.newMeter("ec/residential") + "/tariff-changes",
                "{'tariff':'" + id + "','from_month':'2026-09','reason':'a'}");

        server.send("DELETE", "/v1/tariffs/" + id, "").isProblem(409, "wrong-status", id);
    }

    @Test
    void aShippedTariffStaysWithdrawnAfterARestart() {
        try (TestServer own = new TestServer(engine)) {
            own.send("DELETE", "/v1/tariffs/cr/ice/t-rp", "").is(200);
            own.close();
            own.start();

            own.get("/v1/tariffs/cr/ice/t-rp").is(404);
            own.assertSound();
        }
    }

    @Test
    void aCorrectionShowsTheSameBillsInItsDryRunAndInEveryRepeat() {
        upload("", "0.90").is(201);
        String order = "{'reason':'a','text':'" + text("0.09") + "'";
        Answer trial = server.post("/v1/tariff-corrections", order + ",'dry_run':true}")
                .is(200);
        assertEquals(
                List.of("a large jump from 2026-01-01: the bill for 30 kWh goes from 27.00 USD to 2.70 USD (-90.0%)"),
                trial.list("warnings"));

        for (int i = 0; i < 2; i++) {
            Answer done = server.post("/v1/tariff-corrections", order + "}", "Idempotency-Key", id)
                    .is(200);
            assertEquals(trial.json().get("samples"), done.json().get("samples"));
        }
    }

    private Answer upload(String query, String... rates) {
        return server.send("POST", "/v1/tariffs" + query, text(rates));
    }

    /** One rate for each year from 2026. */
    private String text(String... rates) {
        return "{format: 1, id: " + id + ", name: a, currency: USD, zone: America/Guayaquil, source: a, prepaid: {},"
                + " inputs: {kwh: {measure: energy}}, versions: ["
                + IntStream.range(0, rates.length)
                        .mapToObj(i -> "{from: " + (2026 + i) + "-01-01, items: [{name: energy, per: kwh, rate: "
                                + rates[i] + "}]}")
                        .collect(Collectors.joining(", "))
                + "]}";
    }
}
