package org.prepago.server.books;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class DebtsTest {
    @Parameter
    private Engine engine;

    @Test
    void ecuadorKeepsDebtsOffItsPrepaidInvoices() {
        TestServer server = TestServer.shared(engine);
        String meter = server.newMeter("ec/residential");
        String debts = "/v1/meters/" + meter + "/debts";

        server.post(debts, "{'amount':30,'reason':'old bill','recover':true}", "Idempotency-Key", "d")
                .isProblem(422, "not-allowed-by-tariff", "invoice of its own");
        Answer debt = server.post(debts, "{'amount':30,'reason':'old bill'}", "Idempotency-Key", "d")
                .is(201);

        assertEquals(
                debt.json(),
                server.post(debts, "{'amount':30,'reason':'old bill'}", "Idempotency-Key", "d")
                        .json());
        assertEquals("60.1 10.00", server.buy(meter, "'tender':10").texts("kwh charged"));
    }

    @Test
    void whereTheTariffSaysSoAShareOfEachTenderRepaysDebtUntilItIsGone() {
        TestServer server = TestServer.shared(engine);
        String text = server.get("/v1/tariffs/ec/residential")
                .text("text")
                .replace("id: ec/residential", "id: test/recovering")
                .replace("separate_debts: true", "debt_recovery_percent: 20");
        server.send("POST", "/v1/tariffs", text).is(201);
        String meter = server.newMeter("test/recovering");
        server.post(
                        "/v1/meters/" + meter + "/debts",
                        "{'amount':3,'reason':'old bill','recover':true}",
                        "Idempotency-Key",
                        "d")
                .is(201);

        // 20% of 4.96 is 0.99, which leaves the 3.97 that the first 0.1 kWh costs. 4.95 leaves 3.96.
        assertEquals("4.96", server.buy(meter, "'tender':'4.95'").is(422).text("least_tender"));
        Answer first = server.buy(meter, "'tender':'12.50'");
        Answer second = server.buy(meter, "'tender':'10.50'");

        assertEquals("60.1 12.50 6.46", first.texts("kwh charged fixed"));
        assertEquals("82.4 10.50 0.50", second.texts("kwh charged fixed"));
        assertEquals("85.6", server.buy(meter, "'tender':'10.00'").text("kwh"));
        server.assertSound();
    }
}
