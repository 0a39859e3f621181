package org.prepago.server.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.NewRow;
import org.prepago.server.store.Transaction;
import org.prepago.server.verification.proofs.VerifiedFile;

/** Runs that start from a verified checkpoint, as the books go on. */
class ShortRunIT {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource
    void aChainOfRunsCountsEachEntryOnceAndReachesWhatAFullRunDoes(Engine engine) {
        try (TwoDays days = new TwoDays(engine, folder)) {
            Verdict.Sound second = counts(days, days.firstDay);
            assertEquals(List.of(1L, 1L, 3L, 2L), figures(second));
            VerifiedCheckpoint kept = agreeing(days, days.firstDay);
            assertEquals(days.firstDay.size() + second.entries() - 1, kept.size());

            // A reversal empties a month, which a sale then begins again.
            Meter meter = days.server.newMeter("ec/residential");
            days.server.reverse(days.server.buy(meter, 10, false));
            kept = agreeing(days, kept);
            days.server.buy(meter, 10, false);
            days.deposit("third");
            days.on.sequencer.signCheckpoint();
            kept = agreeing(days, kept);

            assertEquals(new Verdict.Sound(0, 0, 0, 0, 0), counts(days, kept));
            agreeing(days, days.firstDay);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aChangeThatCommitsAfterLaterIdsWereVerifiedIsChecked(Engine engine) {
        try (TwoDays days = new TwoDays(engine, folder)) {
            days.on.sequencer.signCheckpoint();
            VerifiedCheckpoint kept = days.keep(Optional.empty());
            record(
                    days,
                    Duration.ofHours(-1),
                    AuditedTable.SIGN_INS.row().set("login", "late").set("kind", "link"));

            for (int unsealed = 1; unsealed >= 0; unsealed--) {
                assertEquals(new Verdict.Sound(1, unsealed, 1 - unsealed, 0, 0), counts(days, kept));
                assertFinds(days, kept, "UPDATE sign_ins SET login = 'admin'", "sign_ins row");
                days.on.sequencer.signCheckpoint();
            }
            agreeing(days, kept);
        }
    }

    @Test
    void anErasureThatClaimsAnOldIdExcusesNoNewText() {
        try (TwoDays days = new TwoDays(Engine.SQLITE, folder)) {
            String fresh = " FROM customers c JOIN audit_entries e ON e.id = c.change_id WHERE name = 'Fresh'";
            String hash = days.server.write(tx ->
                    tx.one("SELECT body" + fresh, row -> row.text("body").replaceFirst("(?s)[^~]*(~[^\"]+).*", "$1")));

            assertFinds(
                    days,
                    days.firstDay,
                    "INSERT INTO erased_texts SELECT '0', 1, change_id, line, 'name', '" + hash + "', NULL" + fresh
                            + "; DELETE FROM salts WHERE of_change = (SELECT change_id" + fresh + ")"
                            + "; UPDATE customers SET name = NULL WHERE name = 'Fresh'",
                    "erased_texts row 0.1 has no audit entry");
        }
    }

    @Test
    void aClosedMonthIsReadWhenItClosesAndWhenItGainsABooking() {
        try (TwoDays days = new TwoDays(Engine.SQLITE, folder)) {
            days.on.sequencer.signCheckpoint();
            VerifiedCheckpoint open = days.keep(Optional.empty());
            days.server.at(Duration.ofDays(40));
            await(days.on.closings.close("test", YearMonth.of(2026, 3)));
            days.on.sequencer.signCheckpoint();
            assertFinds(days, open, "DELETE FROM bookings WHERE change_id = '@OLD'", "were closed with 2026-03");
            VerifiedCheckpoint closed = agreeing(days, open);

            record(
                    days,
                    Duration.ofDays(41),
                    AuditedTable.BOOKINGS
                            .row()
                            .set("kind", "sale")
                            .set("day", 20_514L)
                            .set("month", "2026-03")
                            .set("for_month", "2026-03")
                            .set("account_id", Optional.empty())
                            .set("tariff", Optional.empty())
                            .set("corrects", Optional.empty()));

            String summary = days.verify(Optional.of(closed)).verdict().summary();
            assertTrue(summary.contains("were closed with 2026-03"), summary);
        }
    }

    @Test
    void onlyAFullRunAddsUpALongOutbox() {
        try (TwoDays days = new TwoDays(Engine.SQLITE, folder)) {
            String edit = "UPDATE outbox_heads SET sold_wh = 1 WHERE meter = '@BUSY'";
            for (int messages = 3; messages < 200; messages++) days.server.buy(days.busy, 1, false);
            assertFinds(days, days.firstDay, edit, "credit that was sold");

            days.server.buy(days.busy, 1, false);

            assertInstanceOf(
                    Verdict.Sound.class,
                    days.after(edit, Optional.of(days.firstDay)).verdict());
            assertInstanceOf(
                    Verdict.Broken.class, days.after(edit, Optional.empty()).verdict());
        }
    }

    @Test
    void noQueryScansATableThatGrowsWithMetersOrSales() {
        try (TwoDays days = new TwoDays(Engine.SQLITE, folder)) {
            Set<String> scans = new TreeSet<>();
            days.server.write(tx -> {
                Set<String> queries = new TreeSet<>();
                Transaction noting = (Transaction) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Transaction.class}, (proxy, method, values) -> {
                            if (values != null && values[0] instanceof String sql) queries.add(sql);
                            return method.invoke(tx, values);
                        });
                assertInstanceOf(
                        Verdict.Sound.class,
                        days.verify(noting, Optional.of(days.firstDay)).verdict());
                for (String sql : queries) {
                    Object[] nulls = new Object
                            [(int) sql.chars().filter(next -> next == '?').count()];
                    tx.list("EXPLAIN QUERY PLAN " + sql, row -> row.text("detail"), nulls).stream()
                            .filter(step -> step.startsWith("SCAN "))
                            .forEach(step -> scans.add(step.split(" ")[1]));
                }
                return scans;
            });

            // Of the first two only the last row is read, and the last five are subqueries.
            scans.removeAll(List.of(
                    "audit_checkpoints",
                    "ledger_totals",
                    "audit_head",
                    "floats",
                    "terminals",
                    "invoice_counters",
                    "pending_sales",
                    "correction_runs",
                    "month_closings",
                    "webhooks",
                    "CONSTANT",
                    "c",
                    "all_three",
                    "both_lists",
                    "some_rows"));
            assertEquals(Set.of(), scans);
        }
    }

    private static void record(TwoDays days, Duration sinceStart, NewRow row) {
        AuditLog otherServer = new AuditLog(days.on.module, () -> DrivenServer.START.plus(sinceStart), new Random(2));
        days.server.write(tx -> otherServer.record(tx, "test", "test", DrivenServer.START, change -> change.add(row)));
    }

    private static Verdict.Sound counts(TwoDays days, VerifiedCheckpoint since) {
        Verdict verdict = days.verify(Optional.of(since)).verdict();
        return assertInstanceOf(Verdict.Sound.class, verdict, verdict.summary());
    }

    private static List<Long> figures(Verdict.Sound sound) {
        return List.of(sound.unsealed(), sound.checkpoints(), sound.sales(), sound.months());
    }

    /** Gives what a short run keeps, as it is read back from its file. */
    private static VerifiedCheckpoint agreeing(TwoDays days, VerifiedCheckpoint since) {
        String kept = VerifiedFile.write(days.keep(Optional.of(since)));
        assertEquals(VerifiedFile.write(days.keep(Optional.empty())), kept);
        return VerifiedFile.parse(kept);
    }

    private static void assertFinds(TwoDays days, VerifiedCheckpoint since, String edits, String finding) {
        String summary = days.after(edits, Optional.of(since)).verdict().summary();
        assertTrue(summary.contains(finding), summary);
    }
}
