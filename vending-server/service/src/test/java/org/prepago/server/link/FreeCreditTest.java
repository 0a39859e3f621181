package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class FreeCreditTest {
    @ParameterizedTest
    @EnumSource
    void freeCreditHasAReasonAndAMonthlyLimitAndStaysOutOfTheMonthsTotals(Engine engine) {
        TestServer server = TestServer.shared(engine);
        TestServer operator = server.newUser("operator", ",'free_kwh_limit':30");
        String meter = server.newMeter("ec/residential");
        operator.command(meter, "'kind':'free-credit','kwh':20").isProblem(400, "invalid-request", "reason");

        assertEquals(
                List.of("free"),
                operator.command(meter, "'kind':'free-credit','kwh':20,'reason':'outage'")
                        .is(201)
                        .list("token_kinds"));

        operator.command(meter, "'kind':'free-credit','kwh':10.1,'reason':'outage'")
                .isProblem(422, "over-limit", "30.0 kWh");
        assertEquals("60.1 3.96", server.buy(meter, "'tender':10").texts("month_kwh fixed"));
        server.at("2026-04-02T10:00:00Z");
        operator.command(meter, "'kind':'free-credit','kwh':30,'reason':'outage'")
                .is(201);
        assertEquals("110.1", server.get("/v1/meters/" + meter).text("sold_kwh"));
        server.assertSound();
    }
}
