package org.prepago.tools.cli.counter.office;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.counter.TestUtility.fields;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.read;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.cli.Run;
import org.prepago.tools.cli.counter.TestUtility;

@ExtendWith(TestUtility.Shared.class)
class OperatorCommandsIT {
    private final TestUtility utility;

    @TempDir
    Path folder;

    OperatorCommandsIT(TestUtility utility) {
        this.utility = utility;
    }

    private JsonNode ask(String line) {
        return json(succeeded(utility.asAdmin(line + " --json")));
    }

    private void assertFails(int status, String cause, String line) {
        Run run = utility.asAdmin(line);
        assertEquals(status, run.status(), run.out() + run.err());
        assertTrue((run.out() + run.err()).contains(cause), run.out() + run.err());
    }

    private String file(String name) {
        return "'" + folder.resolve(name) + "'";
    }

    @Test
    void aVendorIsSetUpPaidOnceAndReconciled() throws IOException {
        ask("vendors add kiosk --currency USD --commission-percent 5 --credit-limit 10");
        ask("vendors deposit kiosk 100,50 --request-id slip-1");
        assertEquals(
                "100.50 110.50", fields(ask("vendors deposit kiosk 100.50 --request-id slip-1"), "float available"));
        assertFails(2, "thousands", "vendors deposit kiosk 1.000");
        assertFails(1, "422", "vendors withdraw kiosk 500");
        assertFails(2, "is no vendor", "vendors show ..");
        assertFails(1, "404", "vendors show kiosk/terminals");
        assertEquals("true", fields(ask("vendors set kiosk --suspended yes"), "suspended"));

        Files.writeString(folder.resolve("day.csv"), "terminal,reference,amount\nk1,lost,4.00\n");
        assertFails(
                1,
                "missing-here",
                "vendors reconcile kiosk " + file("day.csv")
                        + " --from 2026-03-02T00:00+01:00 --until 2026-03-03T00:00Z");

        Files.writeString(folder.resolve("sheet.csv"), "terminal;reference;amount\nk1;lost;1.300\nTotal;;1.300\n");
        String sheet =
                "vendors reconcile kiosk " + file("sheet.csv") + " --from 2026-03-02T00:00Z --until 2026-03-03T00:00Z";
        assertFails(1, "1300.00", sheet + " --decimal comma");
        assertFails(1, "line 3 is a total", sheet + " --decimal comma");
    }

    @Test
    void secretsGoToANewPrivateFileAndNowhereElse() throws IOException {
        Path saved = folder.resolve("key.json");
        String shown = succeeded(utility.asAdmin("users add night-desk --role auditor --out " + file("key.json")));
        JsonNode issued = json(read(saved));
        assertFalse(shown.contains(issued.get("key").asText()), shown);
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(saved)));

        String rotate = "api-keys rotate " + issued.get("key_id").asText() + " --revoke --out ";
        String[] whoami = {
            "server", "whoami", "--server", utility.server.http().toString(), "--key-file", saved.toString()
        };
        assertFails(2, "exists already", rotate + file("key.json"));
        assertTrue(succeeded(Run.prepago(whoami)).contains("night-desk"));
        ask(rotate + file("next.json"));
        assertEquals(1, Run.prepago(whoami).status());

        assertFails(1, "400", "meters add no/such --out " + file("meter.json"));
        assertFalse(Files.exists(folder.resolve("meter.json")));
    }

    @Test
    void aCustomersTextStaysTextAndOtherDetailsAreKept() {
        String meter = utility.newMeter().read().number();
        String name = "Ana\u202e %s";
        ask("customers set " + meter + " --name '" + name + "' --phone +593991234567 --address 'Calle 1'");
        ask("customers set " + meter + " --language en --address ''");
        String asJson = succeeded(utility.asAdmin("customers show " + meter + " --json"));
        assertEquals(name + " +593991234567 null en", fields(json(asJson), "name phone address language"));
        String readable = succeeded(utility.asAdmin("customers show " + meter));
        assertTrue(readable.contains("Ana  %s"), readable);
        assertFalse((readable + asJson).contains("\u202e"));
    }

    @Test
    void salesArePagedFoundPrintedAndReversed() throws IOException {
        String meter = utility.newMeter().read().number();
        for (int i = 0; i < 3; i++) utility.send("POST", "/v1/purchases", "{'meter':'" + meter + "','kwh':'10'}");
        assertFails(0, "--limit 0", "sales list " + meter + " --limit 2");
        List<String> table =
                succeeded(utility.asAdmin("sales list " + meter)).lines().toList();
        assertEquals(4, table.size());
        assertTrue(table.get(0).matches("ID +INVOICE +AT +KWH +CHARGED +STATUS"), table.get(0));

        String id = ask("sales find --invoice " + table.get(1).split(" +")[1])
                .get("id")
                .asText();
        assertFails(2, "needs --out", "sales receipt " + id + " --format pdf");
        assertFalse(succeeded(utility.asAdmin("sales receipt " + id + " --language en"))
                .contains("COPY"));
        ask("sales receipt " + id + " --format pdf --out " + file("copy.pdf"));
        assertEquals('%', Files.readAllBytes(folder.resolve("copy.pdf"))[0]);
        assertEquals("reversed", fields(ask("sales reverse " + id + " --reason 'wrong meter'"), "status"));

        assertFails(0, "2026-03,ec/residential", "reports sales --first-month 2026-03");
        ask("reports statement " + meter + " --format xlsx --out " + file("statement.xlsx"));
        try (ZipFile book = new ZipFile(folder.resolve("statement.xlsx").toFile())) {
            assertEquals("xl/workbook.xml", book.getEntry("xl/workbook.xml").getName());
        }
    }

    @Test
    void aContractIsRequestedSignedAndClosedAndItsMeterReplaced() {
        String request = ask("contracts request-join C-17 --made-on 2026-02-01")
                .get("id")
                .asText();
        assertFails(0, "C-17", "contracts overdue");
        ask("contracts accept " + request);
        String supply = " --low-voltage yes --demand-charge no --point-of-sale-nearby yes";
        String old = ask("meters add ec/residential --name Luz").get("meter").asText();
        String contract = ask("contracts sign " + old + " --request " + request + supply)
                .get("id")
                .asText();
        utility.send("POST", "/v1/purchases", "{'meter':'" + old + "','kwh':'30'}");

        JsonNode moved = ask("meters replace " + old
                + " --reason burnt --remaining-kwh 12.3 --untyped-kwh 0 --new-meter 37194275246 --out "
                + file("new.json"));
        Meter meter = Meter.inMemory(Profile.read(folder.resolve("new.json")), TestUtility.NOW);
        assertEquals(
                "37194275246 accepted",
                meter.read().number() + " " + meter.enter(moved.at("/tokens/0").asText()));
        assertEquals("12.3", meter.read().remainingKwh().stripTrailingZeros().toPlainString());
        assertEquals("closed", fields(ask("contracts close " + contract + " --supply-ended moved"), "status"));

        String impose = "contracts sign " + utility.newMeter().read().number() + supply
                + " --impose-on C-18 --cut 2025-10-01 --cut 2025-11-01 --cut 2025-12-01";
        assertFails(1, "not-allowed-by-regulation", impose);
        assertEquals("2027-03-02", fields(ask(impose + " --cut 2026-01-01"), "first_day_to_leave"));
    }

    @Test
    void theTableOfWebhooksKeepsTheReleasedColumnsInTheirPlaces() {
        String id = fields(ask("webhooks add " + utility.server.http() + "/hook meter.tamper"), "id");
        String table = succeeded(utility.asAdmin("webhooks list"));
        ask("webhooks remove " + id);
        assertEquals(
                List.of("ID", "URL", "WAITING", "GIVEN UP", "LAST FAULT", "EVENTS", "STATE", "PAUSED UNTIL"),
                List.of(table.lines().findFirst().orElseThrow().split(" {2,}")));
    }

    @Test
    void idsWithSlashesAndTypedArgumentsReachTheServer() {
        assertFails(0, "ec/residential", "server tariff ec/residential");
        assertEquals("USD", fields(ask("server bill ec/residential kwh=168 --date 2026-03-31"), "currency"));
        assertFails(
                1,
                "400",
                "server calc "
                        + ask("server calculations").at("/calculations/0/id").asText() + " wrong=1");
        String meter = utility.newMeter().read().number();
        assertEquals(
                1,
                ask("meters command " + meter + " power-limit --watts 2000")
                        .get("tokens")
                        .size());
        assertFails(2, "whole number", "meters command " + meter + " power-limit --watts 2k");
        assertEquals(
                "ready",
                fields(
                        json(succeeded(Run.prepago(
                                "server",
                                "health",
                                "--json",
                                "--server",
                                utility.server.http().toString()))),
                        "status"));
    }
}
