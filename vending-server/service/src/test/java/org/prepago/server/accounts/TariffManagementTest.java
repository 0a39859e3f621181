package org.prepago.server.accounts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class TariffManagementTest {
    private static final String FIRST_YEAR = """
            format: 1
            id: test/flat
            name: Flat
            currency: USD
            zone: America/Guayaquil
            source: A test
            prepaid: {}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2026-01-01
                until: 2026-06-15
                items:
                  - {name: energy, per: kwh, rate: 0.10}
            """;
    private static final String NEXT = """
              - from: 2026-06-16
                items:
                  - {name: energy, per: kwh, rate: 0.20}
            """;

    @Parameter
    private Engine engine;

    @Test
    void aRunningServerWarnsAndThenTakesNewPricesWithoutChangingOldInvoices() {
        TestServer server = TestServer.shared(engine);
        server.send("POST", "/v1/tariffs", FIRST_YEAR).is(201);
        String meter = server.newMeter("test/flat");
        assertFalse(server.at("2026-05-15T12:00:00Z")
                .get("/v1/tariffs")
                .list("warnings")
                .toString()
                .contains("test/flat"));
        assertTrue(server.at("2026-05-16T12:00:00Z")
                .get("/v1/tariffs")
                .list("warnings")
                .toString()
                .contains("2026-06-15, in 30 days"));
        assertTrue(server.get("/ready").is(200).list("warnings").toString().contains("test/flat is in use"));
        assertTrue(server.get("/metrics").body().contains("prepago_tariff_days_left{tariff=\"test/flat\"} 30.0"));
        Answer june = server.at("2026-06-10T12:00:00Z").buy(meter, "'kwh':10").is(201);

        server.send("POST", "/v1/tariffs", FIRST_YEAR.replace("0.10", "0.11") + NEXT)
                .isProblem(422, "changes-the-past", "2026-06-11");
        server.send("POST", "/v1/tariffs", FIRST_YEAR + NEXT).is(201);
        assertFalse(server.get("/ready").body().contains("test/flat"));
        assertFalse(server.get("/metrics").body().contains("test/flat"));

        assertEquals(
                "1.00", server.at("2026-06-20T12:00:00Z").buy(meter, "'kwh':10").text("charged"));
        assertEquals(
                "2.00", server.at("2026-07-01T12:00:00Z").buy(meter, "'kwh':10").text("charged"));
        assertEquals(
                "2.00",
                server.post("/v1/bills", "{'tariff':'test/flat','inputs':{'kwh':10},'explain':true}")
                        .text("total"));
        assertEquals(june.json(), server.get("/v1/purchases/" + june.text("id")).json());
        server.assertSound();
    }
}
