package org.prepago.server.verification.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class AuditTrailTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void evidenceFromARunningServerHoldsAcrossLargeSubtrees(Engine engine) {
        TestServer server = TestServer.shared(engine);
        TestServer auditor = server.newUser("auditor", "");
        byte[] key = PublicKeyText.parse(auditor.get("/v1/audit/key").text("public_key"));
        String sale =
                server.buy(server.newMeter("ec/residential"), "'tender':5").text("id");
        Evidence kept =
                Evidence.parse(auditor.get("/v1/audit/checkpoint").is(200).body());

        String meters = String.join(",", Collections.nCopies(600, "{'tariff':'ec/residential'}"));
        server.post("/v1/meter-imports", "{'meters':[" + meters + "]}").is(200);
        Evidence inclusion = Evidence.parse(
                auditor.get("/v1/audit/entries/" + sale + "/proof").is(200).body());
        Evidence growth = Evidence.parse(auditor.get(
                        "/v1/audit/consistency?from_size=" + kept.checkpoint().size())
                .body());

        assertTrue(inclusion.checkpoint().size() >= kept.checkpoint().size() + 600);
        assertTrue(inclusion.check(key, List.of()).startsWith("The sale " + sale + " is entry "));
        assertTrue(growth.check(key, List.of(kept.checkpoint())).startsWith("Entries were only added"));
        assertEquals(
                "meter-registered",
                auditor.get("/v1/audit/entries?limit=1")
                        .json()
                        .at("/entries/0/kind")
                        .asText());
        assertEquals("true", auditor.post("/v1/audit/verifications", "").text("verified"));
        auditor.get("/v1/audit/consistency?from_size=999999999").isProblem(409, "wrong-status", "rolled back");
        auditor.get("/v1/audit/consistency?from_size=0").isProblem(400, "invalid-request", "at least 1");
        auditor.get("/v1/audit/entries/none/proof").is(404);
    }
}
