package org.prepago.server.lifecycle;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.sales.TestTariffs;
import org.prepago.server.store.Json;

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

    @Test
    void aContractInForceKeepsItsAccountOnATariffThatSeparatesDebts() {
        TestServer server = TestServer.shared(engine);
        String plain = TestTariffs.upload(server, TestTariffs.flat(TestTariffs.newId(), "0.10"));
        String meter = "/v1/meters/"
                + sign("town", "regulated_contracts: true").is(201).text("meter");
        String account = "/v1/accounts/" + server.get(meter).text("account");
        String text =
                server.get("/v1/tariffs/" + server.get(meter).text("tariff")).text("text");
        String corrected = text.replace("separate_debts: true", "debt_recovery_percent: 25");

        server.post(meter + "/tariff-changes", change(plain)).isProblem(422, "not-allowed-by-tariff", "separate_debts");
        server.send("POST", "/v1/tariff-corrections", Json.write(Map.of("text", corrected, "reason", "a")))
                .isProblem(422, "not-allowed-by-tariff", "separate_debts");
        server.post(meter + "/tariff-changes", change("ec/residential-dignidad"))
                .is(200);

        server.post(meter + "/move-out", "{'reason':'left'}").is(200);
        server.post(account + "/tariff-changes", change(plain)).is(200);
        server.post(meter + "/move-out-reversal", "{'reason':'stayed'}")
                .isProblem(422, "not-allowed-by-tariff", "separate_debts");
    }

    @Test
    void noContractIsSignedAheadOfAChangeToSuchATariff() {
        TestServer server = TestServer.shared(engine);
        String plain = TestTariffs.upload(server, TestTariffs.flat(TestTariffs.newId(), "0.10"));
        String meter = server.newMeter("ec/residential");
        server.post("/v1/meters/" + meter + "/tariff-changes", change(plain)).is(200);

        server.post(
                        "/v1/contracts",
                        "{'imposition':{'customer':'" + meter + "','tampering':'a bypass'},'meter':'" + meter
                                + "','low_voltage':true,'demand_charge':false,'point_of_sale_nearby':true}")
                .isProblem(422, "not-allowed-by-tariff", plain);
    }

    private static String change(String tariff) {
        return "{'tariff':'" + tariff + "','from_month':'2026-06','reason':'asked for'}";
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
