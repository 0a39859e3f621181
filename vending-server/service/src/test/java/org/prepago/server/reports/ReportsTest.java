package org.prepago.server.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** No other test sells in these months, so the shared server's reports hold only this one's figures. */
class ReportsTest {
    private static final String MONTHS = "?first_month=2024-03&last_month=2024-04";
    private static final String FORMULA = "=1+1;@SUM(A1)";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachReportHasTheFiguresOfThePublishedCasesAndANameStaysText(Engine engine) throws IOException {
        TestServer server = TestServer.shared(engine).at("2024-04-01T04:59:00Z");
        String meter = server.post("/v1/meters", "{'tariff':'ec/residential','customer':{'name':'" + FORMULA + "'}}")
                .text("meter");
        String invoice = server.buy(meter, "'tender':10").text("invoice");
        String mistake = server.buy(meter, "'tender':10").text("id");
        server.at("2024-04-01T05:00:00Z")
                .buy(server.newMeter("ec/residential-dignidad"), "'kwh':100")
                .is(201);
        server.post("/v1/purchases/" + mistake + "/reversal", "{'reason':'a mistake'}")
                .is(200);
        server.command(meter, "'kind':'free-credit','kwh':5,'reason':'outage'").is(201);

        assertEquals("""
                month,tariff,billed_kwh,free_kwh
                2024-03,ec/residential,60.1,0.0
                2024-04,ec/residential,0.0,5.0
                2024-04,ec/residential-dignidad,100.0,0.0
                """, report(server, "energy"));
        // A free kWh is worth 0.091, and a tenth more for lighting.
        assertHas(
                report(server, "sales"),
                "2024-03,ec/residential,service,energy,5.49,USD",
                "2024-04,ec/residential,service,free_energy,0.50,USD",
                "2024-04,ec/residential-dignidad,subsidy,dignidad_energy,-5.20,USD");
        assertHas(
                report(server, "third-parties"),
                "2024-03,third_party,firefighters,2.41,0.00,USD",
                "2024-04,subsidy,dignidad_fixed,0.00,0.71,USD");
        assertHas(
                report(server, "regulator"),
                "2024-03,ec/residential,sales,2,",
                "2024-03,ec/residential,reversals,1,",
                "2024-03,ec/residential,billed_service,6.90,USD");

        String statement = "/v1/meters/" + meter + "/account-statement";
        assertHas(
                server.get(statement).body(),
                "'=1+1;'@SUM(A1),2024-03,2024-03-31T23:59:00-05:00," + invoice + ",sale," + meter
                        + ",60.1,energy,service,5.49,USD");
        String workbook = unzip(server.get(statement + "?format=xlsx").body());
        assertTrue(
                workbook.contains(">" + FORMULA + "</t>")
                        && workbook.contains("<v>5.49</v>")
                        && !workbook.contains("<f>"),
                workbook);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theSalesOfAllMonthsAreTheLedgersBalances(Engine engine) {
        TestServer server = TestServer.shared(engine);
        server.buy(server.newMeter("ec/residential-dignidad"), "'kwh':50").is(201);
        Map<String, BigDecimal> invoiced = new TreeMap<>();
        rows(server, "sales")
                .filter(row -> !List.of("credit", "debt").contains(row[2]))
                .forEach(row -> invoiced.merge(
                        row[2] + ":" + row[3] + " " + row[5], new BigDecimal(row[4]).negate(), BigDecimal::add));

        Map<String, BigDecimal> ledger = rows(server, "ledger")
                .collect(Collectors.toMap(row -> row[0] + " " + row[4], row -> new BigDecimal(row[3])));

        assertEquals(
                0,
                ledger.values().stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .signum());
        ledger.keySet().removeIf(account -> !account.matches("(service|subsidy|tax|third_party|fee):.*"));
        assertEquals(invoiced, ledger);
    }

    @Test
    void aReportThatWouldDisagreeWithTheLedgerIsRefused() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        String sale = server.buy(server.newMeter("ec/residential"), "'kwh':50").text("id");
        String edit = "UPDATE invoice_lines SET amount = -amount WHERE item = 'energy' AND change_id = '" + sale + "'";

        Engine.execute(server.database, edit);
        Answer report = server.get("/v1/reports/sales");
        Engine.execute(server.database, edit);

        report.isProblem(409, "wrong-status", "service:energy");
    }

    private static String report(TestServer server, String name) {
        return server.get("/v1/reports/" + name + MONTHS).is(200).body().replace("\r", "");
    }

    private static Stream<String[]> rows(TestServer server, String name) {
        return server.get("/v1/reports/" + name).is(200).body().lines().skip(1).map(line -> line.split(","));
    }

    private static void assertHas(String report, String... lines) {
        assertTrue(report.lines().toList().containsAll(List.of(lines)), report);
    }

    private String unzip(String bytes) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipFile zip =
                new ZipFile(Files.writeString(folder.resolve("report.xlsx"), bytes, StandardCharsets.ISO_8859_1)
                        .toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries()))
                text.append(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
        }
        return text.toString();
    }
}
