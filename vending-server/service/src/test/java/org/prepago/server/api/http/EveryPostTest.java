package org.prepago.server.api.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.OpenApi;
import org.prepago.server.api.TestServer;
import org.prepago.server.api.routes.Routes;
import org.prepago.server.link.firmware.Maker;

/** Each POST of the server must stand in one of two tables: those that change something, and those that don't. */
@ParameterizedClass
@EnumSource(Engine.class)
class EveryPostTest {
    /** The route, what fills its path, its fields, and the fields of another request. A word in capitals is made afresh. */
    private static final String CHANGES = """
            purchases                            |          | 'meter':'METER','tender':5 | 'meter':'METER','tender':5,'max_charge':5
            purchases/{id}/confirmation          | SALE     | | 'other':1
            purchases/{id}/reversal              | SALE     | 'reason':'a' | 'reason':'b'
            purchases/{id}/receipts              | SALE     | 'format':'text-58' | 'format':'text-80'
            reversals                            |          | 'key':'NAME' | 'key':'NAME','reason':'b'
            shifts                               |          | 'cashier':'CASHIER' | 'cashier':'CASHIER','opening_cash':1
            shifts/{id}/closing                  | SHIFT    | 'counted_cash':1 | 'counted_cash':2
            vendors                              |          | 'id':'NAME','currency':'USD' | 'id':'NAME','currency':'CRC'
            vendors/{vendor}/deposits            | VENDOR   | 'amount':1,'reference':'a' | 'amount':1,'reference':'b'
            vendors/{vendor}/withdrawals         | VENDOR   | 'amount':1,'reference':'a' | 'amount':1
            vendors/{vendor}/commission-payments | EARNER   | 'amount':'0.01' | 'amount':'0.01','reference':'b'
            vendors/{vendor}/exposure-settlements | VENDOR  | 'purchase':'REVERSED','reason':'a' | 'purchase':'REVERSED','reason':'b'
            vendors/{vendor}/exposure-write-offs | VENDOR   | 'purchase':'REVERSED','reason':'a' | 'purchase':'REVERSED','reason':'b'
            meters/{meter}/flag-acknowledgements | FLAGGED  | 'flag':'month-ahead','reason':'a' | 'flag':'month-ahead','reason':'b'
            meters/{meter}/revocation            | METER    | 'reason':'a' | 'reason':'b'
            meters/{meter}/fault-tickets         | METER    | 'fault':'meter-dead' | 'fault':'no-trip'
            fault-tickets/{id}/closing           | TICKET   | 'reason':'a' | 'reason':'b'
            fault-tickets/{id}/reopening         | MENDED   | 'reason':'a' | 'reason':'b'
            month-closings                       |          | 'month':'1971-01' | 'month':'1971-02'
            vendors/{vendor}/terminals           | VENDOR   | 'id':'NAME' | 'id':'NAME','confirm_later':true
            vendors/{vendor}/cashiers            | VENDOR   | 'id':'NAME' | 'id':'NAME','name':'b'
            meters                               |          | 'tariff':'ec/residential' | 'tariff':'ec/residential','customer':{'name':'b'}
            meter-imports                        |          | 'meters':[{'tariff':'ec/residential'}] | 'meters':[{'tariff':'cr/ice/t-rp'}]
            meters/{meter}/replacement           | METER    | 'reason':'a','remaining_kwh':0 | 'reason':'b','remaining_kwh':0
            meters/{meter}/move-out              | METER    | 'reason':'a' | 'reason':'b'
            meters/{meter}/move-out-reversal     | VACANT   | 'reason':'a' | 'reason':'b'
            meters/{meter}/move-in               | VACANT   | 'tariff':'ec/residential' | 'tariff':'cr/ice/t-rp'
            meters/{meter}/removal               | METER    | 'reason':'a' | 'reason':'b'
            meters/{meter}/clearing-confirmation | STOCK    | | 'other':1
            meters/{meter}/voiding               | METER    | 'reason':'a' | 'reason':'b'
            accounts/{account}/meter             | UNSERVED | | 'scheme':'openpaygo'
            accounts/{account}/closing           | UNSERVED | 'reason':'a' | 'reason':'b'
            accounts/{account}/reopening         | REFUNDED | 'reason':'a' | 'reason':'b'
            accounts/{account}/debts             | UNSERVED | 'amount':1,'reason':'a' | 'amount':1,'reason':'b'
            accounts/{account}/write-offs        | LEFT     | 'amount':1,'reason':'a' | 'amount':1,'reason':'b'
            accounts/{account}/debt-payments     | OWING    | 'amount':1 | 'amount':1,'reason':'b'
            accounts/{account}/payouts           | REFUNDED | | 'reference':'b'
            customers/{customer}/erasure         | FORMER   | | 'despite_balance':true
            meters/{meter}/commands              | METER    | 'kind':'free-credit','kwh':0.1,'reason':'a' | 'kind':'free-credit','kwh':0.1,'reason':'b'
            meters/{meter}/debts                 | METER    | 'amount':1,'reason':'a' | 'amount':1,'reason':'a','recover':false
            meters/{meter}/debt-payments         | DEBTOR   | 'amount':1 | 'amount':1,'reason':'b'
            meters/{meter}/tariff-changes        | METER    | DIGNIDAD,'reason':'a' | DIGNIDAD,'reason':'b'
            accounts/{account}/tariff-changes    | UNSERVED | DIGNIDAD,'reason':'a' | DIGNIDAD,'reason':'b'
            purchases/{id}/month-changes         | SALE     | 'month':'2026-02','reason':'a' | 'month':'2026-01','reason':'a'
            tariff-corrections                   |          | 'text':QUOTED,'reason':'a' | 'text':QUOTED,'reason':'b'
            head-readings                        |          | 'feeder':'FEEDER','kwh':1 | 'feeder':'FEEDER','kwh':2
            head-reading-imports                 |          | READINGS | READINGS.5
            head-reading-withdrawals             |          | 'feeder':'GAUGED','at':'MOMENT','reason':'a' | 'feeder':'GAUGED','at':'MOMENT','reason':'b'
            meters/{meter}/credits               | PAYABLE  | 'amount':1,'reason':'a' | 'amount':1,'reason':'b'
            accounts/{account}/credits           | PAYEE    | 'amount':1,'reason':'a' | 'amount':2,'reason':'a'
            credits/{id}/reversal                | CREDIT   | 'reason':'a' | 'reason':'b'
            supply-groups                        |          | 'sgc':CODE,GROUPKEY,'name':'a','ti':1,'ea':'11' | 'sgc':CODE,GROUPKEY,'name':'b','ti':1,'ea':'11'
            supply-groups/{sgc}/keys             | GROUP    | GROUPKEY,'replace':true | GROUPKEY,'replace':true,'ken':254
            meters/{meter}/prepaid-joining       | PREPAID  | 'imposed_for':'a' | 'imposed_for':'b'
            meters/{meter}/prepaid-leaving       | PREPAID  | 'tariff':'cr/ice/t-re' | 'tariff':'cr/ice/t-rh'
            meters/{meter}/stay-cancellation     | IMPOSED  | 'reason':'a' | 'reason':'b'
            meters/{meter}/statements/{month}/posting | READ | | 'other':1
            accounts/{account}/statements/{month}/posting | READER | | 'other':1
            recovery-cases                       |          | INSPECTION,'reason':'a' | INSPECTION,'reason':'b'
            recovery-cases/{id}/reversal         | RECOVERY | 'reason':'a' | 'reason':'b'
            interest-charges                     |          | 'meter':'OVERDUE','month':'2026-02' | 'meter':'OVERDUE','month':'2026-01'
            interest-charges/{invoice}/reversal  | INTEREST | 'reason':'a' | 'reason':'b'
            key-changes                          |          | 'meters':['METER'] | 'meters':['METER'],'base_year':2035
            firmware-keys                        |          | 'public_key':'MAKER' | 'public_key':'RIVAL'
            firmware-images                      |          | IMAGE | IMAGE.
            rollouts                             |          | 'version':'VERSION','meters':['METER'] | 'version':'VERSION','meters':['METER'],'tolerate':1
            rollouts/{id}/stop                   | ROLLOUT  | | 'reason':'b'
            rollouts/{id}/resumption             | HALTED   | | 'tolerate':1
            tariffs                              |          | TARIFF | TARIFF # another comment
            contract-requests                    |          | 'kind':'join','customer':'NAME' | 'kind':'join','customer':'NAME','new_customer':true
            contract-requests/{id}/answer        | REQUEST  | 'accepted':true | 'accepted':true,'reason':'b'
            contracts                            |          | 'request':'ACCEPTED',SITE | 'request':'ACCEPTED','remote_area':true,SITE
            contracts/{id}/closing               | CONTRACT | 'supply_ended':'a' | 'supply_ended':'b'
            users                                |          | 'id':'NAME','role':'auditor' | 'id':'NAME','role':'operator'
            keys/{id}/rotation                   | BEARER   | | 'revoke':true
            keys/{id}/revocation                 | BEARER   | | 'other':1
            sign-in-links                        |          | 'login':'LOGIN' | 'login':'admin'
            second-factor-resets                 |          | 'login':'LOGIN' | 'login':'admin'
            sign-in-revocations                  |          | 'login':'LOGIN' | 'login':'admin'
            webhooks                             |          | 'url':'HERE','events':['meter.cut'] | 'url':'HERE'
            webhooks/{id}/retry                  | WEBHOOK  | | 'other':1
            """;

    private static final Set<String> ENQUIRIES = Set.of(
            "quotes",
            "bills",
            "comparisons",
            "calculations/{id}",
            "batches/{id}",
            "audit/verifications",
            "vendors/{vendor}/reconciliations");

    /** These need electronic invoicing, which would change the shared server for other tests. TaxRoutesIT repeats them. */
    private static final Set<String> OF_TAX = Set.of(
            "POST /v1/tax-documents/{invoice}/resubmission",
            "POST /v1/tax-documents/{invoice}/dismissal",
            "POST /v1/tax-resubmissions");

    /** These need a port for certificates, which would give every test's meters one. CertificatesIT repeats them. */
    private static final Set<String> OF_CERTIFICATES = Set.of(
            "POST /v1/meters/{meter}/certificate-order",
            "POST /v1/meters/{meter}/certificates",
            "POST /v1/certificate-orders");

    private static final Map<String, List<String>> ROWS = CHANGES.lines()
            .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toList())
            .collect(Collectors.toMap(row -> "POST /v1/" + row.get(0), row -> row));

    private static final String SITE =
            "'registration':{'tariff':'ec/residential'},'low_voltage':true,'demand_charge':false,'point_of_sale_nearby':true";

    @Parameter
    private Engine engine;

    private TestServer server;
    private TestServer till;
    private Maker maker;
    private final Map<String, String> made = new HashMap<>();

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
    }

    @Test
    void everyPostIsClassedAndDocumentedSo() {
        Set<String> classed = new TreeSet<>(ROWS.keySet());
        classed.addAll(OF_TAX);
        classed.addAll(OF_CERTIFICATES);
        assertEquals(classed, OpenApi.keyedRoutes());
        ENQUIRIES.forEach(path -> classed.add("POST /v1/" + path));

        assertEquals(
                classed,
                new TreeSet<>(server.routes().stream()
                        .filter(route -> route.startsWith("POST"))
                        .toList()));
    }

    @Test
    void fingerprintsKnowEveryFieldThatIsANumber() {
        Routes.all().stream()
                .filter(Endpoint::takesKey)
                .forEach(route -> assertEquals(
                        OpenApi.numberFields(route.toString()).collect(Collectors.toSet()),
                        route.numberFields(),
                        route.toString()));
    }

    @TestFactory
    Stream<DynamicTest> eachChangeIsMadeOnceForItsKey() {
        return server.routes().stream()
                .filter(ROWS::containsKey)
                .map(route -> dynamicTest(route, () -> {
                    try {
                        check(ROWS.get(route));
                    } finally {
                        // Other tests share the server, and their events must not be sent anywhere.
                        if (route.contains("webhooks")) removeWebhooks();
                        // Nor may the audit log grow by itself while they count its entries.
                        if (route.contains("rollouts")) stopRollouts();
                        // Nor may their meters join a supply group.
                        if (route.contains("supply-groups"))
                            server.send("PATCH", "/v1/supply-groups/" + made("CODE"), body("'retired':true"));
                    }
                }));
    }

    private void check(List<String> row) throws SQLException {
        made.clear();
        maker = new Maker();
        till = server.newTerminal(made("VENDOR"), true);
        TestServer caller = row.get(0).matches("purchases(?!.*month-changes).*|reversals|shifts.*") ? till : server;
        String path = "/v1/"
                + row.get(0)
                        .replace("statements/{month}", "statements/2026-02")
                        .replaceFirst("\\{\\w+}", filled(row.get(1)));
        String body = body(row.get(2));
        String key = "key-" + TestServer.newId();

        long before = entries();
        Answer first = caller.send("POST", path, body, "Idempotency-Key", key);
        assertEquals(2, first.status() / 100, first.body());
        long after = entries();
        // It alone leaves no audit entry.
        if (!row.get(0).endsWith("retry")) assertNotEquals(before, after);

        assertEquals(first, caller.send("POST", path, body, "Idempotency-Key", key));
        assertEquals(first, caller.send("POST", path, body, "Idempotency-Key", '"' + key + '"'));
        caller.send("POST", path, body(row.get(3)), "Idempotency-Key", key)
                .isProblem(422, "idempotency-key-reused", key);
        assertEquals(after, entries());
    }

    private String body(String fields) {
        return fields.matches("(TARIFF|READINGS|IMAGE).*")
                ? filled(fields)
                : "{" + filled(fields).replace('\'', '"') + "}";
    }

    private String filled(String text) {
        return Pattern.compile("[A-Z]{4,}")
                .matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement(made(word.group())));
    }

    private String made(String word) {
        if (!made.containsKey(word)) made.put(word, make(word));
        return made.get(word);
    }

    private String make(String word) {
        return switch (word) {
            case "NAME" -> TestServer.newId();
            case "DIGNIDAD" -> "'tariff':'ec/residential-dignidad','from_month':'2026-03'";
            case "QUOTED" -> {
                server.send("POST", "/v1/tariffs", made("TARIFF")).is(201);
                yield new TextNode(made("TARIFF").replace("'", "")).toString();
            }
            case "SITE" -> SITE;
            case "HERE" -> server.http() + "/every-post";
            case "METER" -> server.newMeter("ec/residential");
            case "VENDOR" -> server.newVendor("50.00", ",'commission_percent':5");
            case "SALE" ->
                till.buy(made("METER"), "'tender':5,'confirm':'later'").text("id");
            case "REVERSED" -> add("purchases/SALE/reversal", "'reason':'a'");
            case "FLAGGED" -> {
                server.at("2026-04-02T15:00:00Z")
                        .buy(made("METER"), "'tender':5")
                        .is(201);
                server.at(TestServer.MARCH);
                yield made("METER");
            }
            case "EARNER" -> after(till.buy(made("METER"), "'tender':5"), "VENDOR");
            case "DEBTOR" ->
                after(
                        server.post(
                                filled("/v1/meters/METER/debts"),
                                "{'amount':5,'reason':'a'}",
                                "Idempotency-Key",
                                "debt"),
                        "METER");
            case "FEEDER" ->
                after(
                        server.post("/v1/meters", filled("{'tariff':'ec/residential','customer':{'feeder':'NAME'}}")),
                        "NAME");
            case "MOMENT" -> "2026-03-01T00:00:00Z";
            case "READINGS" -> filled("feeder,at,kwh\nFEEDER,MOMENT,10");
            case "GAUGED" -> after(server.send("POST", "/v1/head-reading-imports", made("READINGS")), "FEEDER");
            case "CASHIER" -> add("vendors/VENDOR/cashiers", "'id':'ana'");
            case "SHIFT" ->
                till.post("/v1/shifts", filled("{'cashier':'CASHIER'}")).text("id");
            case "REQUEST" -> add("contract-requests", "'kind':'join','customer':'NAME'");
            case "ACCEPTED" -> add("contract-requests/REQUEST/answer", "'accepted':true");
            case "CONTRACT" -> add("contracts", "'request':'ACCEPTED',SITE");
            case "LOGIN" -> add("users", "'id':'NAME','role':'auditor'");
            case "BEARER" -> till.get("/v1/me").text("key_id");
            case "WEBHOOK" -> add("webhooks", "'url':'HERE','events':['meter.cut']");
            case "TARIFF" ->
                server.get("/v1/tariffs/ec/residential")
                        .text("text")
                        .replace("id: ec/residential", "id: ec/" + made("NAME"));
            default -> makeMove(word);
        };
    }

    private String makeMove(String word) {
        return switch (word) {
            case "VACANT" ->
                server.post(filled("/v1/meters/METER/move-out"), "{'reason':'a'}")
                        .text("meter");
            case "STOCK" ->
                server.post(filled("/v1/meters/METER/removal"), "{'reason':'a'}")
                        .text("meter");
            case "TICKET" -> add("meters/METER/fault-tickets", "'fault':'meter-dead'");
            case "MENDED" -> add("fault-tickets/TICKET/closing", "'reason':'a'");
            case "FORMER" -> server.get(filled("/v1/meters/VACANT")).text("account");
            case "UNSERVED" -> server.get(filled("/v1/meters/STOCK")).text("account");
            case "OWING" -> server.get(filled("/v1/meters/DEBTOR")).text("account");
            case "LEFT" ->
                server.post(filled("/v1/meters/DEBTOR/move-out"), "{'reason':'a'}")
                        .text("account");
            case "REFUNDED" -> {
                server.buy(made("METER"), "'kwh':5").is(201);
                String account = server.post(filled("/v1/meters/METER/removal"), "{'reason':'a','remaining_kwh':1}")
                        .text("account");
                yield server.post("/v1/accounts/" + account + "/closing", "{'reason':'a'}")
                        .text("account");
            }
            default -> makeCreditOrGroup(word);
        };
    }

    private String makeCreditOrGroup(String word) {
        return switch (word) {
            case "PAYABLE" -> {
                server.send("PATCH", "/v1/users/admin", body("'credit_limits':{'USD':'1000'}"))
                        .is(200);
                yield made("METER");
            }
            case "PAYEE" ->
                server.post(filled("/v1/meters/PAYABLE/credits"), "{'amount':1,'reason':'a'}")
                        .text("account");
            case "CREDIT" -> add("meters/PAYABLE/credits", "'amount':1,'reason':'a'");
            case "CODE" ->
                "60000"
                        + server.get("/v1/supply-groups")
                                .json()
                                .get("supply_groups")
                                .size();
            case "GROUPKEY" -> "'generate':true,'krn':1,'base_year':2014";
            case "GROUP" ->
                server.send("POST", "/v1/supply-groups", body("'sgc':CODE,GROUPKEY,'name':'a','ti':1,'ea':'11'"))
                        .text("sgc");
            default -> makeRegulated(word);
        };
    }

    private String makeRegulated(String word) {
        return switch (word) {
            case "PREPAID" -> server.newMeter("cr/ice/t-rp");
            case "IMPOSED" -> {
                server.post(filled("/v1/meters/PREPAID/prepaid-joining"), "{'imposed_for':'a'}")
                        .is(200);
                yield made("PREPAID");
            }
            case "READ" -> {
                String meter = server.at("2026-02-02T10:00:00-06:00").newMeter("cr/ice/t-rp");
                server.buy(meter, "'kwh':200").is(201);
                server.at(TestServer.MARCH)
                        .send("PUT", "/v1/meters/" + meter + "/typed-readings/2026-02", body("'kwh':130"))
                        .is(200);
                yield meter;
            }
            case "READER" -> server.get(filled("/v1/meters/READ")).text("account");
            case "OVERDUE" -> {
                String text = made("TARIFF")
                        .replace("prepaid:", "prepaid:\n  recovers_unbilled_energy: true")
                        .replace("    items:", "    late_interest: {percent_a_month: 1, after_days: 30}\n    items:");
                server.send("POST", "/v1/tariffs", text).is(201);
                String meter = server.at("2026-01-02T10:00:00-05:00").newMeter("ec/" + made("NAME"));
                server.post("/v1/meters/" + meter + "/debts", "{'amount':300,'reason':'a'}", "Idempotency-Key", "debt")
                        .is(201);
                server.at(TestServer.MARCH);
                yield meter;
            }
            case "INSPECTION" ->
                filled("'meter':'OVERDUE','first_month':'2026-02','last_month':'2026-02','use_purchases':true,"
                        + "'inputs':{'findings':'bypass','evidence':'transformer','kva':'5','use_factor':'0.1'}");
            case "RECOVERY" -> add("recovery-cases", "INSPECTION,'reason':'a'");
            case "INTEREST" ->
                server.post("/v1/interest-charges", filled("{'meter':'OVERDUE','month':'2026-02'}"))
                        .json()
                        .findValue("invoice")
                        .asText();
            default -> makeFirmware(word);
        };
    }

    private String makeFirmware(String word) {
        return switch (word) {
            case "MAKER" -> maker.key.publicKey();
            case "RIVAL" -> new Maker().key.publicKey();
            case "IMAGE" -> {
                server.post("/v1/firmware-keys", body("'public_key':'MAKER'")).is(201);
                yield maker.image(0).bytes().toString(StandardCharsets.ISO_8859_1);
            }
            case "VERSION" ->
                server.send("POST", "/v1/firmware-images", made("IMAGE")).text("version");
            case "ROLLOUT" -> add("rollouts", "'version':'VERSION','meters':['METER']");
            case "HALTED" -> add("rollouts/ROLLOUT/stop", "");
            default -> throw new IllegalArgumentException(word);
        };
    }

    private String add(String path, String fields) {
        return server.send("POST", "/v1/" + filled(path), body(fields)).text("id");
    }

    private String after(Answer step, String word) {
        step.is(201);
        return made(word);
    }

    private void stopRollouts() {
        server.get("/v1/rollouts")
                .json()
                .findValuesAsText("id")
                .forEach(id -> server.post("/v1/rollouts/" + id + "/stop", "{}").is(200));
    }

    private void removeWebhooks() {
        server.get("/v1/webhooks")
                .json()
                .get("webhooks")
                .valueStream()
                .filter(webhook -> webhook.get("url").asText().equals(made("HERE")))
                .forEach(webhook -> server.send(
                                "DELETE", "/v1/webhooks/" + webhook.get("id").asText(), "")
                        .is(200));
    }

    /** Those of callers, since the server's own may come at any time. */
    private long entries() throws SQLException {
        try (Connection connection = DriverManager.getConnection(server.database);
                Statement sql = connection.createStatement();
                ResultSet count = sql.executeQuery(
                        "SELECT COUNT(*) FROM audit_entries WHERE body NOT LIKE '%\"actor\":\"server\"%'")) {
            count.next();
            return count.getLong(1);
        }
    }
}
