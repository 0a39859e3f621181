package org.prepago.server.lifecycle;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class ContractPolicyTest {
    @Parameter
    private Engine engine;

    @Test
    void theKeyDecidesAndAnOlderFileKeepsItsContracts() {
        sign("town", "regulated_contracts: true").is(201);
        sign("town", "").isProblem(422, "not-allowed-by-tariff", "regulated_contracts");
        sign("ec", "regulated_contracts: false").isProblem(422, "not-allowed-by-tariff", "regulated_contracts");
        sign("ec", "").is(201);
    }

    private Answer sign(String folder, String key) {
        TestServer server = TestServer.shared(engine);
        String name = TestServer.newId();
        String tariff = folder + "/" + name;
        String text = server.get("/v1/tariffs/ec/residential")
                .text("text")
                .replace("id: ec/residential", "id: " + tariff)
                .replace("regulated_contracts: true", key);
        server.send("POST", "/v1/tariffs", text).is(201);
        return server.post(
                "/v1/contracts",
                "{'imposition':{'customer':'" + name + "','tampering':'a bypass'},'registration':{'tariff':'" + tariff
                        + "'},'low_voltage':true,'demand_charge':false,'point_of_sale_nearby':true}");
    }
}
