package org.prepago.server.api.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.OpenApi;
import org.prepago.server.api.TestServer;

/** Every route, with every role and with none. An admin may use them all. */
class RolesTest {
    /** The released routes, whose roles must not change unnoticed. A later route is held to its declaration. */
    private static final String TABLE = """
            GET /v1/me | operator terminal auditor
            GET /v1/meters/{meter}/look-up | operator terminal
            POST /v1/quotes | operator terminal
            POST /v1/purchases | terminal
            POST /v1/purchases/{id}/confirmation | operator terminal
            POST /v1/purchases/{id}/reversal | operator terminal
            POST /v1/reversals | terminal
            POST /v1/purchases/{id}/receipts | operator terminal
            GET /v1/purchases | operator terminal auditor
            GET /v1/purchases/{id} | operator terminal auditor
            GET /v1/meters/{meter}/purchases | operator terminal auditor
            POST /v1/shifts | terminal
            GET /v1/shifts/{id} | operator terminal auditor
            POST /v1/shifts/{id}/closing | operator terminal
            GET /v1/terminals/{terminal}/shifts | operator terminal auditor
            PATCH /v1/terminals/{terminal} | -
            POST /v1/vendors | operator
            GET /v1/vendors | operator auditor
            GET /v1/vendors/{vendor} | operator terminal auditor
            PATCH /v1/vendors/{vendor} | operator
            POST /v1/vendors/{vendor}/deposits | operator
            POST /v1/vendors/{vendor}/withdrawals | operator
            POST /v1/vendors/{vendor}/commission-payments | operator
            GET /v1/vendors/{vendor}/purchases | operator terminal auditor
            GET /v1/vendors/{vendor}/exposure | operator terminal auditor
            POST /v1/vendors/{vendor}/reconciliations | operator auditor
            POST /v1/vendors/{vendor}/terminals | -
            GET /v1/vendors/{vendor}/terminals | operator terminal auditor
            POST /v1/vendors/{vendor}/cashiers | operator
            GET /v1/vendors/{vendor}/cashiers | operator terminal auditor
            POST /v1/meters | operator
            POST /v1/meter-imports | operator
            GET /v1/meter-imports | operator
            GET /v1/meter-imports/{id} | operator
            GET /v1/meters | operator auditor
            GET /v1/report-interval | operator auditor
            PUT /v1/report-interval | operator
            GET /v1/meters/{meter} | operator auditor
            GET /v1/meters/{meter}/events | operator auditor
            GET /v1/meters/{meter}/registers | operator auditor
            GET /v1/meters/{meter}/load-profile | operator auditor
            GET /v1/meters/{meter}/deliveries | operator auditor
            POST /v1/meters/{meter}/commands | operator
            GET /v1/meters/{meter}/commands/{id} | operator
            POST /v1/key-changes | -
            GET /v1/key-changes/{id} | operator auditor
            GET /v1/meters/{meter}/customer | operator auditor
            PUT /v1/meters/{meter}/customer | operator
            PUT /v1/meters/{meter}/block | operator
            DELETE /v1/meters/{meter}/block | operator
            POST /v1/meters/{meter}/debts | operator
            POST /v1/meters/{meter}/debt-payments | operator
            GET /v1/meters/{meter}/statements/{month} | operator auditor
            GET /v1/tariffs | operator terminal auditor
            GET /v1/tariffs/{id} | operator terminal auditor
            POST /v1/tariffs | -
            POST /v1/bills | operator terminal auditor
            POST /v1/meters/{meter}/replacement | operator
            POST /v1/contract-requests | operator
            GET /v1/contract-requests | operator auditor
            GET /v1/contract-requests/{id} | operator auditor
            POST /v1/contract-requests/{id}/answer | operator
            POST /v1/contracts | operator
            GET /v1/contracts | operator auditor
            GET /v1/contracts/{id} | operator auditor
            POST /v1/contracts/{id}/closing | operator
            GET /v1/reports/{report} | operator auditor
            GET /v1/meters/{meter}/account-statement | operator auditor
            GET /v1/audit/entries | operator auditor
            GET /v1/audit/entries/{id}/proof | operator auditor
            GET /v1/audit/checkpoint | operator auditor
            GET /v1/audit/consistency | operator auditor
            GET /v1/audit/key | operator auditor
            POST /v1/audit/verifications | operator auditor
            GET /v1/calculations | operator terminal auditor
            POST /v1/calculations/{id} | operator terminal auditor
            POST /v1/batches/{id} | operator auditor
            POST /v1/users | -
            GET /v1/users | operator auditor
            PATCH /v1/users/{id} | -
            GET /v1/keys | operator auditor
            POST /v1/keys/{id}/rotation | -
            POST /v1/keys/{id}/revocation | -
            POST /v1/sign-in-links | -
            POST /v1/sign-in-revocations | -
            GET /v1/second-factors | operator auditor
            PUT /v1/second-factor-rule | -
            POST /v1/second-factor-resets | -
            POST /v1/comparisons | operator auditor
            POST /v1/webhooks | -
            GET /v1/webhooks | -
            DELETE /v1/webhooks/{id} | -
            POST /v1/webhooks/{id}/retry | -
            GET /v1/sandbox/clock | operator terminal auditor
            PUT /v1/sandbox/clock | operator terminal
            PUT /v1/sandbox/cues | operator terminal
            """;

    private static final Map<String, String> ROLES =
            TABLE.lines().map(line -> line.split(" \\| ")).collect(Collectors.toMap(row -> row[0], row -> row[1]));

    private final TestServer server = TestServer.shared(Engine.SQLITE);

    @Test
    void theReleasedRoutesKeepTheirRoles() {
        Map<String, String> expected = new TreeMap<>();
        ROLES.forEach((route, roles) -> expected.put(
                route,
                "Roles: "
                        + (roles.split(" ").length == 3
                                ? "any"
                                : ("admin " + roles).replace(" -", "").replace(" ", ", "))
                        + "."));
        Map<String, String> documented = OpenApi.roles();
        documented.keySet().retainAll(ROLES.keySet());
        assertEquals(expected, documented);
    }

    @TestFactory
    Stream<DynamicTest> eachRouteLetsInItsRolesAndNoOther() {
        String vendor = server.newVendor("1.00", "");
        String meter = server.newMeter("ec/residential");
        Map<String, TestServer> callers = Map.of(
                "admin",
                server,
                "operator",
                server.newUser("operator", ""),
                "auditor",
                server.newUser("auditor", ""),
                "terminal",
                server.newTerminal(vendor, false));
        return server.routes().stream()
                .map(route -> dynamicTest(route, () -> {
                    String roles = OpenApi.roles().get(route);
                    String method = route.split(" ")[0];
                    String path = route.split(" ")[1]
                            .replace("{vendor}", vendor)
                            .replace("{meter}", meter)
                            .replaceAll("\\{\\w+}", "x");
                    server.send(method, path, "", "Authorization", "none").is(401);
                    callers.forEach((role, caller) -> {
                        Answer answer = caller.send(method, path, "");
                        assertEquals(
                                roles.contains("any") || roles.contains(role),
                                answer.status() != 403,
                                role + ": " + answer);
                        assertTrue(answer.status() != 401 && answer.status() < 500, role + ": " + answer);
                    });
                }));
    }

    @Test
    void aVendorSeesOnlyItsOwnSalesAndAnAuditorNoToken() {
        String vendor = server.newVendor("50.00", "");
        TestServer own = server.newTerminal(vendor, true);
        TestServer rival = server.newTerminal(server.newVendor("50.00", ""), true);
        TestServer auditor = server.newUser("auditor", "");
        String meter = server.newMeter("ec/residential");
        Answer sale = own.buy(meter, "'tender':10,'confirm':'later'", "k").is(201);
        List<String> ways = List.of(
                "/v1/purchases/" + sale.text("id"),
                "/v1/purchases?invoice=" + sale.text("invoice"),
                "/v1/purchases?key=k&terminal=" + own.get("/v1/me").text("terminal"),
                "/v1/meters/" + meter + "/purchases",
                "/v1/vendors/" + vendor + "/purchases");

        for (String way : ways) {
            assertTrue(own.get(way).body().contains(sale.list("tokens").get(0)), way);
            assertFalse(rival.get(way).body().contains(sale.text("kwh") + "\""), way);
            assertTrue(auditor.get(way).body().contains("\"tokens\":[]"), way);
        }
        for (String move : List.of("confirmation", "reversal", "receipts"))
            rival.post("/v1/purchases/" + sale.text("id") + "/" + move, "").is(404);
        assertNotEquals(
                sale.text("id"),
                rival.buy(meter, "'tender':10,'confirm':'later'", "k").is(201).text("id"));
    }

    @Test
    void aRotatedKeyOverlapsUntilItIsRevoked() {
        TestServer old = server.newUser("operator", "");
        String id = old.get("/v1/me").text("key_id");
        TestServer next = server.as(
                server.post("/v1/keys/" + id + "/rotation", "").is(201).text("key"));
        assertEquals(old.get("/v1/me").text("holder"), next.get("/v1/me").text("holder"));

        server.post("/v1/keys/" + id + "/revocation", "").is(200);

        old.get("/v1/me").isProblem(401, "unauthenticated", "revoked");
        next.get("/v1/me").is(200);
    }

    /** On a server of its own, because other tests add admins to the shared one. */
    @Test
    void theLastAdminKeyStays() {
        try (TestServer own = new TestServer(Engine.SQLITE)) {
            own.post("/v1/keys/" + own.get("/v1/me").text("key_id") + "/revocation", "")
                    .isProblem(409, "wrong-status", "last admin");
        }
    }

    @Test
    void theDocumentAndItsViewerNeedNoKey() {
        for (String path :
                List.of("/openapi.yaml", "/docs", "/docs/viewer.js", "/docs/swagger-ui.js", "/docs/swagger-ui.css")) {
            server.send("GET", path, "", "Authorization", "none").is(200);
        }
    }
}
