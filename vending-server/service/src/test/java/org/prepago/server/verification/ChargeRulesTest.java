package org.prepago.server.verification;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.NewRow;
import org.prepago.server.store.Database;

/** Each test logs a change as a faulty server would: properly audited, but with the wrong money. */
class ChargeRulesTest {
    @ParameterizedTest
    @CsvSource({
        "statement, does not credit the account",
        "case, did not charge or credit",
        "interest, is not invoiced",
        "cancellation, does not give back"
    })
    void aRowWithoutItsMoneyIsNamed(String fault, String finding, @TempDir Path folder) {
        try (DrivenServer server = new DrivenServer(Engine.SQLITE, folder)) {
            String account = server.newMeter("cr/ice/t-rp").account().id();
            Database.await(server.operations.database.write(tx -> server.operations.audit.record(
                    tx, "test", "test", DrivenServer.START, change -> change.add(row(fault, account)))));

            String summary = Verifier.verify(server.operations.database, server.operations.module)
                    .summary();
            assertTrue(summary.contains(finding), summary);
        }
    }

    private static NewRow row(String fault, String account) {
        return switch (fault) {
            case "statement" ->
                AuditedTable.STATEMENTS
                        .row()
                        .set("account_id", account)
                        .set("month", "2026-02")
                        .set("used_wh", 0L)
                        .set("credit", 5L)
                        .set("tariff_digest", "a")
                        .set("version_from", "2026-01-01");
            case "case" ->
                AuditedTable.RECOVERY_CASES
                        .row()
                        .set("account_id", account)
                        .set("first_month", "2026-02")
                        .set("last_month", "2026-02")
                        .set("method", "3")
                        .set("energy_wh", 1L)
                        .set("currency", "CRC")
                        .set("amount", 5L)
                        .set("reason", "a")
                        .set("report", "{}");
            case "interest" ->
                AuditedTable.INTEREST_CHARGES.row().set("account_id", account).set("month", "2026-02");
            default ->
                AuditedTable.CANCELLED_CHARGES.row().set("charge_id", account).set("reason", "a");
        };
    }
}
