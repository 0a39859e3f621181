package org.prepago.server.api.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.OpenApi;
import org.prepago.server.api.TestServer;
import org.prepago.server.api.web.Visitor.Seen;
import org.prepago.server.api.web.pages.Pages;

/** Every route of the console, against strangers, other roles, other sites and bad forms. */
class GuardsIT {
    // Each page, and the route of the API whose roles it must have.
    private static final Map<String, String> LIKE =
            """
            POST /sign-out | GET /v1/me
            GET /welcome | GET /v1/me
            GET /account | GET /v1/me
            POST /account | GET /v1/me
            GET /overview | GET /v1/reports/{report}
            GET /sell | POST /v1/purchases
            GET /sell/amount | POST /v1/purchases
            GET /sell/quote | POST /v1/purchases
            POST /sell/quote | POST /v1/purchases
            GET /purchases | GET /v1/purchases
            GET /purchases/:id | GET /v1/purchases/{id}
            POST /purchases/:id/receipts | POST /v1/purchases/{id}/receipts
            POST /purchases/:id/reversal | POST /v1/meters/{meter}/commands
            GET /purchases/:id/receipt | POST /v1/purchases/{id}/receipts
            GET /meter-purchases | GET /v1/meters/{meter}/purchases
            GET /shift | POST /v1/shifts
            POST /shift | POST /v1/shifts
            GET /shifts/:id | GET /v1/shifts/{id}
            POST /shifts/:id/closing | POST /v1/shifts/{id}/closing
            GET /meters | GET /v1/meters
            GET /meters/:meter | GET /v1/meters/{meter}
            GET /meters/:meter/statement | GET /v1/meters/{meter}/account-statement
            POST /meters/:meter/commands | POST /v1/meters/{meter}/commands
            GET /meters/:meter/commands/:id | GET /v1/meters/{meter}/commands/{id}
            POST /meters/:meter/alarms/:alarm | POST /v1/meters/{meter}/flag-acknowledgements
            GET /free-credit | GET /v1/reports/{report}
            GET /vendors | GET /v1/vendors
            POST /vendors | POST /v1/vendors
            GET /vendors/:vendor | GET /v1/vendors
            POST /vendors/:vendor/payments | POST /v1/vendors/{vendor}/deposits
            POST /vendors/:vendor/terms | PATCH /v1/vendors/{vendor}
            GET /requests | GET /v1/contract-requests
            POST /requests | POST /v1/contract-requests
            GET /requests/:id | GET /v1/contract-requests/{id}
            POST /requests/:id/answer | POST /v1/contract-requests/{id}/answer
            GET /office | GET /v1/meters
            GET /office/handovers/:id | POST /v1/meters
            GET /office/handovers/:id/file | POST /v1/meters
            POST /office/handovers/:id/erasure | POST /v1/meters
            GET /office/utility | GET /v1/utility/versions
            POST /office/utility | PUT /v1/utility
            GET /office/clock | GET /v1/sandbox/clock
            POST /office/clock | PUT /v1/sandbox/clock
            GET /office/supply-groups | GET /v1/supply-groups
            POST /office/supply-groups | POST /v1/supply-groups
            GET /office/supply-groups/:sgc | GET /v1/supply-groups/{sgc}
            POST /office/supply-groups/:sgc/settings | PATCH /v1/supply-groups/{sgc}
            POST /office/supply-groups/:sgc/keys | POST /v1/supply-groups/{sgc}/keys
            GET /office/codes | GET /v1/account-codes
            POST /office/codes | PATCH /v1/account-codes
            POST /office/codes/one | PATCH /v1/account-codes
            POST /office/codes/file | PUT /v1/account-codes
            GET /office/registration | POST /v1/meters
            POST /office/registration | POST /v1/meters
            GET /office/import | POST /v1/meter-imports
            POST /office/import | POST /v1/meter-imports
            GET /office/accounts | GET /v1/accounts
            GET /office/meters/:meter | GET /v1/meters/{meter}/customer
            GET /office/accounts/:account | GET /v1/accounts/{account}
            GET /office/accounts/:account/statement | GET /v1/accounts/{account}/statement
            GET /office/accounts/:account/:task | PUT /v1/accounts/{account}
            POST /office/accounts/:account/details | PUT /v1/accounts/{account}
            POST /office/accounts/:account/tariff | POST /v1/accounts/{account}/tariff-changes
            POST /office/accounts/:account/debt | POST /v1/accounts/{account}/debts
            POST /office/accounts/:account/block | PUT /v1/meters/{meter}/block
            POST /office/accounts/:account/unblock | DELETE /v1/meters/{meter}/block
            POST /office/accounts/:account/move-out | POST /v1/meters/{meter}/move-out
            POST /office/accounts/:account/undo-move-out | POST /v1/meters/{meter}/move-out-reversal
            POST /office/accounts/:account/move-in | POST /v1/meters/{meter}/move-in
            POST /office/accounts/:account/payout | POST /v1/accounts/{account}/payouts
            POST /office/accounts/:account/closing | POST /v1/accounts/{account}/closing
            POST /office/accounts/:account/reopening | POST /v1/accounts/{account}/reopening
            POST /office/accounts/:account/clearing | POST /v1/meters/{meter}/clearing-confirmation
            POST /office/accounts/:account/replacement | POST /v1/meters/{meter}/replacement
            POST /office/accounts/:account/installation | POST /v1/accounts/{account}/meter
            POST /office/accounts/:account/removal | POST /v1/meters/{meter}/removal
            POST /office/accounts/:account/voiding | POST /v1/meters/{meter}/voiding
            GET /office/prices | GET /v1/tariff-corrections
            GET /office/prices/file | GET /v1/tariff-corrections
            POST /office/prices | POST /v1/tariffs
            POST /office/prices/withdrawal | DELETE /v1/tariffs/{id}
            GET /office/corrections | GET /v1/tariff-corrections
            POST /office/corrections | POST /v1/tariff-corrections
            GET /office/corrections/:id | GET /v1/tariff-corrections/{id}
            GET /office/corrections/:id/report | GET /v1/tariff-corrections/{id}/report
            POST /office/corrections/:id/order | POST /v1/tariff-corrections
            GET /office/closing | GET /v1/reports/trial-balance
            GET /office/closing/:month/:book | GET /v1/reports/journal
            POST /office/closing/:month | POST /v1/month-closings
            GET /office/suspects | GET /v1/reports/suspects
            GET /office/losses | GET /v1/reports/feeder-losses
            GET /office/cashiers | GET /v1/reports/cashiers
            GET /office/readings | GET /v1/head-readings
            POST /office/readings/one | POST /v1/head-readings
            POST /office/readings/file | POST /v1/head-reading-imports
            GET /office/readings/withdrawal | POST /v1/head-reading-withdrawals
            POST /office/readings/withdrawal | POST /v1/head-reading-withdrawals
            GET /office/faults | GET /v1/fault-tickets
            POST /office/faults | POST /v1/meters/{meter}/fault-tickets
            GET /office/faults/:id | GET /v1/fault-tickets/{id}
            POST /office/faults/:id/closing | POST /v1/fault-tickets/{id}/closing
            POST /office/faults/:id/reopening | POST /v1/fault-tickets/{id}/reopening
            GET /office/tax | GET /v1/tax-documents
            GET /office/tax/archive | GET /v1/tax-archives/{month}
            POST /office/tax/settings | PATCH /v1/tax-settings
            POST /office/tax/resubmissions | POST /v1/tax-resubmissions
            GET /office/tax/documents/:invoice | GET /v1/tax-documents/{invoice}
            GET /office/tax/documents/:invoice/xml | GET /v1/tax-documents/{invoice}/xml
            POST /office/tax/documents/:invoice/resubmission | POST /v1/tax-documents/{invoice}/resubmission
            POST /office/tax/documents/:invoice/dismissal | POST /v1/tax-documents/{invoice}/dismissal
            GET /office/key-changes | GET /v1/key-changes/{id}
            POST /office/key-changes | POST /v1/key-changes
            GET /office/firmware | GET /v1/firmware-images
            POST /office/firmware/keys | POST /v1/firmware-keys
            POST /office/firmware/keys/:public_key/distrust | DELETE /v1/firmware-keys/{public_key}
            POST /office/firmware/images | POST /v1/firmware-images
            GET /office/rollouts | GET /v1/rollouts
            POST /office/rollouts | POST /v1/rollouts
            GET /office/rollouts/:id | GET /v1/rollouts/{id}
            POST /office/rollouts/:id/stop | POST /v1/rollouts/{id}/stop
            POST /office/rollouts/:id/resumption | POST /v1/rollouts/{id}/resumption
            GET /office/contracts | GET /v1/contracts
            GET /office/signing | POST /v1/contracts
            POST /office/signing | POST /v1/contracts
            GET /office/contracts/:id | GET /v1/contracts/{id}
            POST /office/contracts/:id/requests | POST /v1/contract-requests
            POST /office/contracts/:id/closing | POST /v1/contracts/{id}/closing
            GET /office/vendors/:vendor | GET /v1/vendors
            POST /office/vendors/:vendor/terminals | POST /v1/vendors/{vendor}/terminals
            POST /office/vendors/:vendor/terminals/:terminal | PATCH /v1/terminals/{terminal}
            POST /office/vendors/:vendor/cashiers | POST /v1/vendors/{vendor}/cashiers
            POST /office/vendors/:vendor/cashiers/:cashier | PATCH /v1/vendors/{vendor}/cashiers/{cashier}
            GET /office/users | GET /v1/users
            POST /office/users | POST /v1/users
            GET /office/users/:id | PATCH /v1/users/{id}
            POST /office/users/:id | PATCH /v1/users/{id}
            GET /office/keys | GET /v1/keys
            POST /office/keys/:id/rotation | POST /v1/keys/{id}/rotation
            POST /office/keys/:id/revocation | POST /v1/keys/{id}/revocation
            GET /reports | GET /v1/reports/{report}
            GET /reports/download | GET /v1/reports/{report}
            GET /tariffs | POST /v1/bills
            GET /tariffs/compare | POST /v1/comparisons
            POST /tariffs/compare | POST /v1/comparisons
            GET /tariffs/calculations | GET /v1/calculations
            GET /tariffs/calculations/:country/:name | GET /v1/calculations
            POST /tariffs/calculations/:country/:name | POST /v1/calculations/{id}
            GET /tariffs/batches/:country/:name | POST /v1/batches/{id}
            POST /tariffs/batches/:country/:name | POST /v1/batches/{id}
            GET /audit | GET /v1/audit/entries
            POST /audit | POST /v1/audit/verifications
            GET /audit/sale | GET /v1/audit/entries
            GET /audit/entries/:id | GET /v1/audit/entries
            GET /audit/entries/:id/proof | GET /v1/audit/entries/{id}/proof
            GET /audit/checkpoint | GET /v1/audit/checkpoint
            GET /audit/key | GET /v1/audit/key
            GET /people | POST /v1/sign-in-links
            POST /people/links | POST /v1/sign-in-links
            GET /people/second-factors | PUT /v1/second-factor-rule
            POST /people/second-factors/rule | PUT /v1/second-factor-rule
            POST /people/second-factors/resets | POST /v1/second-factor-resets
            POST /people/revocations | POST /v1/sign-in-revocations
            """.lines().map(line -> line.split(" \\| ")).collect(Collectors.toMap(row -> row[0], row -> row[1]));
    private static final Set<String> OPEN = Set.of(
            "GET /enter",
            "POST /enter",
            "GET /sign-in",
            "POST /sign-in",
            "GET /second-factor",
            "POST /second-factor",
            "GET /second-factor/enrolment",
            "POST /second-factor/enrolment",
            "POST /second-factor/sign-out");

    private final TestServer server = TestServer.shared(Engine.SQLITE);

    @Test
    void theTableHasEveryRoute() {
        assertEquals(
                Stream.concat(LIKE.keySet().stream(), OPEN.stream()).sorted().toList(),
                Pages.of(null).stream()
                        .flatMap(section -> section.routes().stream())
                        .map(route -> route.method() + " " + route.path())
                        .sorted()
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "operator", "auditor", "terminal"})
    void eachPageLetsInTheRolesThatTheApiDoes(String role) {
        Visitor person = Visitor.inRole(server, role);
        Map<String, String> documented = OpenApi.roles();
        LIKE.forEach((route, like) -> {
            if (route.equals("POST /sign-out")) return;
            Seen seen = ask(person, route);
            boolean keptOut = seen.status() == 403 || seen.header("Location").equals("/console/kept-out");
            assertEquals(
                    documented.get(like).contains(role) || documented.get(like).contains("any"), !keptOut, route);
            assertTrue(seen.status() < 500, route + " with no fields gives " + seen.body());
        });
    }

    @Test
    void aStrangerIsSentToSignIn() {
        Visitor stranger = new Visitor(server.http());
        LIKE.keySet()
                .forEach(route -> assertTrue(ask(stranger, route).redirect().startsWith("/sign-in"), route));
    }

    @Test
    void noFormIsTakenWithoutItsOwnTokenOrFromAnotherSite() {
        Visitor admin = Visitor.inRole(server, "admin");
        String own = "csrf=" + admin.csrf();
        String anothers = "csrf=" + Visitor.inRole(server, "admin").csrf();
        Stream.concat(LIKE.keySet().stream(), OPEN.stream())
                .filter(route -> route.startsWith("POST"))
                .forEach(route -> {
                    assertEquals(403, admin.postRaw(path(route), "a=b").status(), route);
                    assertEquals(403, admin.postRaw(path(route), anothers).status(), route);
                    assertEquals(
                            403,
                            admin.postRaw(path(route), own, "Sec-Fetch-Site", "same-site")
                                    .status(),
                            route);
                });
        assertTrue(admin.isSignedIn());
    }

    @Test
    void badBodiesAndAddressesAreRefusedByName() {
        Visitor admin = Visitor.inRole(server, "admin");

        assertEquals(
                400,
                admin.postRaw("/vendors", "{}", "Content-Type", "application/json")
                        .says("must be a form")
                        .status());
        assertEquals(
                400,
                admin.postRaw("/vendors", "a=" + "x".repeat(20_000))
                        .says("too long")
                        .status());
        assertEquals(413, admin.upload("/vendors", "x".repeat(100_000)).status());
        assertEquals(413, admin.upload("/tariffs/compare", "x".repeat(17 << 20)).status());
        admin.get("/meters?q=%00").says("cannot be used");
        assertEquals(
                400,
                admin.get("/overview?span=lost").says("not one of the choices").status());
        assertEquals(404, admin.get("/nowhere").says("no such page").status());
        assertEquals(404, admin.get("/assets/messages_en.properties").status());
    }

    private static Seen ask(Visitor visitor, String route) {
        return route.startsWith("GET") ? visitor.get(path(route)) : visitor.post(path(route));
    }

    private static String path(String route) {
        return route.split(" ")[1].replaceAll(":\\w+", "x");
    }
}
