package org.prepago.server.lifecycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
class RegistrarTest {
    private static final String GOOD =
            "{'tariff':'ec/residential','scheme':'openpaygo','meter':'IMPORTED-1','customer':{'name':'Casa 1'}}";

    @Parameter
    private Engine engine;

    @Test
    void anImportNamesEveryBadRowAndKeepsAllOrNone() {
        TestServer server = TestServer.shared(engine);

        Answer refused = server.post(
                        "/v1/meter-imports",
                        "{'meters':[" + GOOD + "," + GOOD + ",{'tariff':'ec/residential','meter':'00000000001'},7]}")
                .isProblem(400, "invalid-request", "3 of 4");
        assertTrue(
                refused.text("row_2").contains("registered already")
                        && refused.text("row_3").contains("check digit"),
                refused.body());
        assertEquals(
                "1 0",
                server.post("/v1/meter-imports", "{'dry_run':true,'meters':[" + GOOD + "]}")
                        .texts("checked registered"));
        server.get("/v1/meters/IMPORTED-1").is(404);

        assertEquals(
                "1 1",
                server.post("/v1/meter-imports", "{'meters':[" + GOOD + "]}").texts("checked registered"));
        assertEquals("Casa 1", server.get("/v1/meters/IMPORTED-1/customer").text("name"));
    }
}
