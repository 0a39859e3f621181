package org.prepago.server.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** Files January's reports, then does everything that could touch January, and reads them again after each step. */
@ParameterizedClass
@EnumSource(Engine.class)
class ClosedReportsIT {
    private static final String JANUARY = "first_month=2026-01&last_month=2026-01";
    private static final List<String> REPORTS =
            List.of("sales", "energy", "third-parties", "payees", "regulator", "journal", "invoices");

    @Parameter
    private Engine engine;

    private TestServer server;
    private final List<String> paths = new ArrayList<>();
    private final Map<String, String> filed = new TreeMap<>();

    @Test
    void everyReportOfAClosedMonthKeepsItsBytes() {
        try (TestServer own = new TestServer(engine)) {
            server = own.at("2026-01-10T10:00:00-05:00");
            server.send("POST", "/v1/tariffs", OwnBooks.TARIFF, "Content-Type", "application/yaml")
                    .is(201);
            String vendor = server.newVendor("100.00", ",'commission_percent':5");
            TestServer till = server.newTerminal(vendor, false);
            String ana = register("ec/residential", "Ana Paz");
            String luis = register("test/own", "Luis Gil");
            String eva = register("ec/residential", "Eva Sol");
            String mistake = till.buy(ana, "'kwh':60").is(201).text("id");
            till.buy(ana, "'kwh':'33.7'").is(201);
            till.buy(luis, "'kwh':30").is(201);
            till.buy(eva, "'kwh':50").is(201);
            server.buy(register("cr/ice/t-rp", "Juan Mora"), "'kwh':10").is(201);
            server.command(ana, "'kind':'free-credit','kwh':5,'reason':'outage'")
                    .is(201);
            String request = server.post("/v1/contract-requests", "{'kind':'join','customer':'c1'}")
                    .is(201)
                    .text("id");
            server.at("2026-01-31T23:58:00-05:00");
            String last = till.buy(luis, "'kwh':5").is(201).text("id");
            codes("'service':'4100'");

            server.at("2026-02-01T00:30:00-05:00");
            close().isProblem(409, "month-not-ended", "America/Costa_Rica");
            server.at("2026-02-01T01:00:00-05:00");
            List<String> statements = Stream.of(ana, luis, eva)
                    .map(meter -> "/v1/accounts/"
                            + server.get("/v1/meters/" + meter + "/customer").text("account") + "/statement?")
                    .toList();
            statements.forEach(statement -> paths.add(statement + JANUARY));
            file();
            assertEquals("2026-01 2026-01", close().is(201).texts("month closed_with"));
            assertUnchanged("the closing");

            server.at("2026-01-31T23:59:00-05:00");
            step(server.post("/v1/purchases/" + last + "/reversal", "{'reason':'a mistake'}"));
            step(till.buy(eva, "'kwh':7"));
            step(server.command(eva, "'kind':'free-credit','kwh':5,'reason':'outage'"));
            step(server.post("/v1/contract-requests", "{'kind':'join','customer':'c2'}"));

            server.at("2026-02-20T10:00:00-05:00");
            step(server.post("/v1/purchases/" + mistake + "/reversal", "{'reason':'a mistake'}"));
            step(server.post(
                    "/v1/vendors/" + vendor + "/exposure-settlements", "{'purchase':'" + mistake + "','reason':'a'}"));
            step(server.post("/v1/contract-requests/" + request + "/answer", "{'accepted':true}"));
            step(server.send("PUT", "/v1/meters/" + ana + "/customer", "{\"name\":\"Ana Vera\"}"));
            step(server.send("PUT", "/v1/utility", "{\"name\":\"Luz\",\"tax_id\":\"1\",\"address\":\"Quito\"}"));
            step(codes("'service':'7000','bank':'1100'"));
            String customer = server.get("/v1/meters/" + eva + "/customer").text("customer_id");
            step(server.post("/v1/meters/" + eva + "/move-out", "{'reason':'left','refund':true,'remaining_kwh':20}"));
            step(server.post("/v1/customers/" + customer + "/erasure", "{'despite_balance':true}"));
            step(server.post(
                    "/v1/meters/" + ana + "/tariff-changes",
                    "{'tariff':'ec/residential-dignidad','from_month':'2026-01','reason':'a'}"));
            correctAPrice();
            String late = till.buy(luis, "'kwh':3").is(201).text("id");
            step(server.post("/v1/purchases/" + late + "/month-changes", "{'month':'2026-01','reason':'a'}"));
            step(server.post("/v1/meters/" + ana + "/move-out", "{'reason':'left'}"));
            step(server.post(
                    "/v1/meters/" + ana + "/move-in",
                    "{'tariff':'ec/residential-dignidad','customer':{'name':'Rosa'}}"));

            closeFebruaryAndRestart(statements.get(0));
            assertTheJournalAndTheTrialBalanceHaveTheWholeLedger();
            server.assertSound();
        }
    }

    private void closeFebruaryAndRestart(String statementPath) {
        server.at("2026-03-01T01:00:00-05:00");
        step(server.post("/v1/month-closings", "{'month':'2026-02'}"));
        server.close();
        server.start();
        assertUnchanged("a restart");

        String statement = server.get(statementPath + "first_month=2026-02").body();
        assertTrue(statement.matches("(?s).*,2026-01,2026-02-20T[^,]*,[^,]*,credit-note,.*"), statement);
        String february = report("regulator?first_month=2026-02&last_month=2026-02");
        assertTrue(february.contains("2026-02,,requests_to_join,1,"), february);
        assertTrue(february.contains("2026-02,,requests_answered_late,1,"), february);
    }

    private void correctAPrice() {
        String text = OwnBooks.TARIFF.replace("rate: 0.10", "rate: 0.01").replace("\n", "\\n");
        String id = server.post("/v1/tariff-corrections", "{'text':'" + text + "','reason':'a'}")
                .text("id");
        TestServer.eventually(
                "done", () -> server.get("/v1/tariff-corrections/" + id).text("state"));
        assertUnchanged("a corrected price");
        // 30 kWh at 0.09 less.
        String journal = report("journal?first_month=2026-02");
        assertTrue(
                journal.lines()
                        .anyMatch(line -> line.matches(
                                "2026-02-20,.*,adjustment for 2026-01,7000,2.70,0.00,.*,test/own,bill of 2026-01")),
                journal);
    }

    private String register(String tariff, String name) {
        return server.post("/v1/meters", "{'tariff':'" + tariff + "','customer':{'name':'" + name + "'}}")
                .is(201)
                .text("meter");
    }

    private Answer close() {
        return server.post("/v1/month-closings", "{'month':'2026-01'}");
    }

    private Answer codes(String codes) {
        return server.send("PATCH", "/v1/account-codes", ("{'codes':{" + codes + "}}").replace('\'', '"'))
                .is(200);
    }

    private String report(String name) {
        return server.get("/v1/reports/" + name).is(200).body();
    }

    private void file() {
        REPORTS.forEach(name -> paths.add("/v1/reports/" + name + "?" + JANUARY));
        paths.add("/v1/reports/journal?by=day&" + JANUARY);
        paths.add("/v1/reports/trial-balance?month=2026-01");
        for (String path : paths) {
            String csv = server.get(path).is(200).body();
            assertTrue(csv.contains("2026-01"), path + " is empty");
            filed.put(path, csv);
            filed.put(
                    path + "&format=xlsx",
                    server.get(path + "&format=xlsx").is(200).body());
        }
    }

    private void step(Answer done) {
        assertEquals(2, done.status() / 100, done.body());
        assertUnchanged(done.body());
    }

    private void assertUnchanged(String after) {
        filed.forEach((path, bytes) -> assertEquals(bytes, server.get(path).body(), path + " after " + after));
    }

    private void assertTheJournalAndTheTrialBalanceHaveTheWholeLedger() {
        Map<String, BigDecimal> ledger = balances("ledger", 0, 4, 1, 2);
        assertEquals(ledger, balances("journal", 7, 6, 4, 5));
        assertEquals(ledger, balances("journal?by=day", 7, 6, 4, 5));
        Map<String, BigDecimal> trial = new TreeMap<>();
        rows("trial-balance?month=2026-03").forEach(row -> trial.put(row[2] + " " + row[7], new BigDecimal(row[6])));
        assertEquals(ledger, trial);
    }

    private Map<String, BigDecimal> balances(String report, int account, int currency, int debit, int credit) {
        Map<String, BigDecimal> balances = new TreeMap<>();
        for (String[] row : rows(report)) {
            balances.merge(
                    row[account].replaceAll("^(customer-[a-z]+):.*", "$1") + " " + row[currency],
                    new BigDecimal(row[debit]).subtract(new BigDecimal(row[credit])),
                    BigDecimal::add);
        }
        return balances;
    }

    private List<String[]> rows(String report) {
        return report(report).lines().skip(1).map(line -> line.split(",")).toList();
    }
}
