package org.prepago.server.api.web;

import org.junit.jupiter.api.Test;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class WarningPagesTest {
    @Test
    void warnsOfSampleTablesAndOfATokenThatOtherDevicesMisread() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        Visitor operator = Visitor.inRole(server, "operator");
        String sample = server.post("/v1/meters", "{'tariff':'ec/residential','key':{'ea':'07'}}")
                .text("meter");
        String device = server.post("/v1/meters", "{'tariff':'ec/residential','scheme':'openpaygo'}")
                .text("meter");
        String disable = server.command(device, "'kind':'disable'").text("id");

        operator.get("/meters/" + sample).says("EA07 sample tables");
        operator.get("/meters/" + device + "/commands/" + disable).says("may misread this token");
    }
}
