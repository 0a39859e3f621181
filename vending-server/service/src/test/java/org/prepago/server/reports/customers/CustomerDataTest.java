package org.prepago.server.reports.customers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.audit.keys.Sha256;

@ParameterizedClass
@EnumSource(Engine.class)
class CustomerDataTest {
    private static final String SITE =
            "'registration':{'tariff':'ec/residential'},'low_voltage':true,'demand_charge':false,'point_of_sale_nearby':true";

    @Parameter
    private Engine engine;

    private TestServer server;
    // Each text of a test has this in it, so that it is found nowhere else on the shared server.
    private String mark = "";

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
        mark = "7310" + TestServer.newId().substring(1) + "97";
    }

    @Test
    void theExportHasAllOfOneTenantAndNothingOfTheNext() {
        String meter = register();
        String customer = customerOf(meter);
        Answer sale = liveAndLeave(meter);
        moveIn(meter);

        Answer export = export(customer);

        for (String text : erasable()) assertTrue(export.body().contains(text), text);
        assertEquals(
                List.of("sale", "sale", "credit-note", "debt"),
                export.json().at("/accounts/0/invoices").findValuesAsText("kind"));
        assertEquals(
                "Ana " + mark,
                export.json().at("/accounts/0/invoices/0/customer/name").asText());
        assertEquals(
                "2026-03-02T15:00:00Z", export.json().at("/records/sales/0/at").asText());
        assertFalse(export.body().contains(sale.list("tokens").get(0)));
        assertFalse(export.body().contains("next-"), export.body());
        String next = export(customerOf(meter)).body();
        assertTrue(next.contains("next-free-" + mark), next);
        for (String text : erasable()) assertFalse(next.contains(text), text);
        server.get("/v1/customers/nobody/export").isProblem(404, "not-found", "nobody");
    }

    @Test
    void anErasureLeavesOnlyWhatInvoicesShow() throws SQLException, IOException {
        String meter = register();
        String customer = customerOf(meter);
        liveAndLeave(meter);
        Answer movedIn = moveIn(meter);
        JsonNode invoices = export(customer).json().at("/accounts/0/invoices");
        String register = registerRows(customer);
        assertEquals(1, found("59301" + mark));

        Answer erased = erase(customer, "{}").is(201);

        // Three phones and references, the one name and tax id that no invoice shows, and six reasons.
        assertEquals("14 0 4", erased.texts("texts unsalted_texts invoices_kept"));
        Answer export = export(customer);
        assertEquals(invoices, export.json().at("/accounts/0/invoices"));
        assertEquals(register, registerRows(customer));
        String stored = everythingStored();
        for (String text : erasable()) {
            assertFalse(export.body().contains(text), text);
            assertFalse(stored.contains(text), text);
            assertFalse(stored.contains(Sha256.shortOf(text.getBytes(UTF_8))), "a plain hash of " + text);
        }
        for (String kept : List.of("Ana ", "59303", "next-free-")) assertTrue(stored.contains(kept + mark), kept);
        assertEquals(
                List.of("address", "name", "tax_id"),
                query("SELECT DISTINCT field FROM salts WHERE of_change = '" + customer + "' ORDER BY field"));
        assertEquals(0, found("Ana " + mark + " tax-" + mark));
        assertEquals(1, found("59303" + mark));

        server.post("/v1/meters", registration(), "Idempotency-Key", mark).isProblem(409, "already-exists", "erased");
        assertEquals(List.of(), query("SELECT place FROM kept_replies WHERE place LIKE '%\n" + mark + "'"));
        assertEquals(movedIn, moveInOnly(meter));
        assertEquals("0", erase(customer, "{}").is(201).text("texts"));
        server.assertSound();
    }

    @Test
    void whyAMoveInWasVoidedIsNotTheLastTenantsAndIsErased() throws SQLException, IOException {
        String meter = register();
        String last = customerOf(meter);
        moveOut(meter);
        moveInOnly(meter);
        String mistaken = customerOf(meter);
        post("/v1/meters/" + meter + "/voiding", "{'reason':'next-void-@'}");

        assertFalse(export(last).body().contains("next-void-"));
        erase(mistaken, "{}").is(201);
        assertFalse(everythingStored().contains("next-void-" + mark));
    }

    @Test
    void anErasureIsRefusedWholeWhileTheUtilityNeedsTheData() {
        String meter = register();
        String customer = customerOf(meter);
        String second = server.post("/v1/meters", "{'tariff':'ec/residential','customer_id':'" + customer + "'}")
                .is(201)
                .text("meter");
        server.post("/v1/meters/" + meter + "/debts", "{'amount':5,'reason':'a'}", "Idempotency-Key", mark + "d")
                .is(201);
        moveOut(second);
        erase(customer, "{'despite_balance':true}").isProblem(409, "wrong-status", "still open");
        moveOut(meter);

        erase(customer, "{}").isProblem(409, "wrong-status", "debt of 5.00");
        server.newUser("operator", "")
                .post("/v1/customers/" + customer + "/erasure", "{}")
                .is(403);
        erase("nobody", "{}").isProblem(404, "not-found", "nobody");
        assertEquals("59301" + mark, server.get("/v1/accounts/" + customer).text("phone"));

        erase(customer, "{'despite_balance':true}").is(201);
        assertEquals("5.00", server.get("/v1/accounts/" + customer).text("debt"));
        assertFalse(export(customer).body().contains("left-" + mark));
    }

    @Test
    void contractsAndRequestsLoseTheirReferenceAndReasons() throws SQLException, IOException {
        answer(request("signer-"), "'accepted':false,'ground':'no-prepaid-meters','reason':'refused-" + mark + "'");
        String accepted = request("signer-");
        answer(accepted, "'accepted':true");
        Answer contract = server.post("/v1/contracts", "{'request':'" + accepted + "'," + SITE + "}")
                .is(201);
        String customer = customerOf(contract.text("meter"));
        post("/v1/contracts/" + contract.text("id") + "/closing", "{'supply_ended':'ended-@'}");
        moveOut(contract.text("meter"));
        String applicant = request("applicant-");

        erase(accepted, "{}").isProblem(400, "invalid-request", customer);
        erase(applicant, "{}").isProblem(409, "wrong-status", "no answer yet");
        answer(applicant, "'accepted':false,'ground':'no-prepaid-meters','reason':'too-far-" + mark + "'");
        assertTrue(export(applicant).body().contains("too-far-" + mark));
        erase(applicant, "{}").is(201);
        erase(customer, "{}").is(201);

        assertFalse(everythingStored().contains("-" + mark));
        assertEquals(
                "erased-" + customer,
                server.get("/v1/contracts/" + contract.text("id")).text("customer"));
        assertEquals(2, export(customer).json().at("/records/contract_requests").size());
        server.assertSound();
    }

    @Test
    void onePhoneNumberHasAnotherHashEachTime() throws SQLException {
        List<String> hashes = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            String meter = server.post("/v1/meters", "{'tariff':'ec/residential','customer':{'phone':'0991234567'}}")
                    .text("meter");
            String entry = query("SELECT body FROM audit_entries WHERE id = '" + customerOf(meter) + "'")
                    .get(0);
            hashes.add(entry.replaceFirst("(?s).*\\[\"customers\",[^~]*~([^\"]+).*", "$1"));
        }

        assertEquals(22, hashes.get(0).length());
        assertNotEquals(hashes.get(0), hashes.get(1));
    }

    private List<String> erasable() {
        return Stream.of(
                        "59301",
                        "59302",
                        "own-ref-",
                        "own-Mistyped ",
                        "own-wrong-",
                        "own-blocked-",
                        "own-reversed-",
                        "own-owes-",
                        "own-pays-",
                        "own-free-",
                        "own-left-")
                .map(text -> text + mark)
                .toList();
    }

    private String registration() {
        return "{'tariff':'ec/residential','customer':{'name':'Ana @','tax_id':'tax-@','reference':'own-ref-@','phone':'59301@','address':'Calle 1'}}"
                .replace("@", mark);
    }

    private String register() {
        return server.post("/v1/meters", registration(), "Idempotency-Key", mark)
                .is(201)
                .text("meter");
    }

    private Answer liveAndLeave(String meter) {
        String path = "/v1/meters/" + meter;
        Answer first = server.buy(meter, "'kwh':40").is(201);
        put(path + "/customer", "{'name':'own-Mistyped @','tax_id':'own-wrong-@','phone':'59302@'}");
        put(path + "/customer", "{'name':'Ana @','tax_id':'tax-@','phone':'59301@'}");
        String second = server.buy(meter, "'kwh':5").text("id");
        post("/v1/purchases/" + second + "/reversal", "{'reason':'own-reversed-@'}");
        post(path + "/debts", "{'amount':5,'reason':'own-owes-@'}");
        post(path + "/debt-payments", "{'amount':5,'reason':'own-pays-@'}");
        post(path + "/commands", "{'kind':'free-credit','kwh':0.1,'reason':'own-free-@'}");
        put(path + "/block", "{'reason':'own-blocked-@'}");
        moveOut(meter);
        return first;
    }

    private void moveOut(String meter) {
        post("/v1/meters/" + meter + "/move-out", "{'reason':'own-left-@'}");
    }

    private Answer moveIn(String meter) {
        Answer movedIn = moveInOnly(meter);
        post("/v1/meters/" + meter + "/commands", "{'kind':'free-credit','kwh':0.1,'reason':'next-free-@'}");
        return movedIn;
    }

    private Answer moveInOnly(String meter) {
        return server.post(
                "/v1/meters/" + meter + "/move-in",
                "{'tariff':'ec/residential','customer':{'name':'next-name','phone':'59303" + mark + "'}}",
                "Idempotency-Key",
                mark + "in");
    }

    private String request(String who) {
        return post("/v1/contract-requests", "{'kind':'join','customer':'" + who + "@'}")
                .text("id");
    }

    private void answer(String request, String fields) {
        post("/v1/contract-requests/" + request + "/answer", "{" + fields + "}");
    }

    private Answer post(String path, String json) {
        Answer answer = server.post(path, json.replace("@", mark), "Idempotency-Key", "key" + TestServer.newId());
        assertEquals(2, answer.status() / 100, answer.body());
        return answer;
    }

    private void put(String path, String json) {
        server.send("PUT", path, json.replace("@", mark).replace('\'', '"')).is(200);
    }

    private String customerOf(String meter) {
        return server.get("/v1/meters/" + meter + "/customer").text("customer_id");
    }

    private Answer export(String customer) {
        return server.get("/v1/customers/" + customer + "/export").is(200);
    }

    private Answer erase(String customer, String json) {
        return server.post("/v1/customers/" + customer + "/erasure", json);
    }

    private int found(String words) {
        return server.get("/v1/accounts?q=" + words.replace(" ", "%20"))
                .json()
                .get("accounts")
                .size();
    }

    private String registerRows(String account) {
        return server.get("/v1/reports/invoices?first_month=2026-03&last_month=2026-03")
                .is(200)
                .body()
                .lines()
                .filter(line -> line.contains(account))
                .toList()
                .toString();
    }

    /** SQLite's files byte for byte, with their free space; or each of PostgreSQL's rows. */
    private String everythingStored() throws SQLException, IOException {
        StringBuilder all = new StringBuilder();
        if (engine == Engine.SQLITE) {
            for (String name : List.of("prepago.db", "prepago.db-wal")) all.append(read(server.folder.resolve(name)));
        } else {
            for (String table : query("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"))
                all.append(query("SELECT CAST(t AS TEXT) FROM " + table + " t"));
        }
        return all.toString();
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file, ISO_8859_1);
    }

    private List<String> query(String sql) throws SQLException {
        List<String> texts = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(server.database);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) texts.add(rows.getString(1));
        }
        return texts;
    }
}
