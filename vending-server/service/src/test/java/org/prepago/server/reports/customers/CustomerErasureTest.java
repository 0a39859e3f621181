package org.prepago.server.reports.customers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Language;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Particulars;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Tenancies;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;
import org.prepago.server.webhooks.Notifier;
import org.prepago.server.webhooks.Topic;

class CustomerErasureTest {
    private static final String FORGED = "INSERT INTO erased_texts (change_id, line, of_change, of_line, field, digest)"
            + " SELECT %s, 99, c.change_id, c.line, 'name', '%s'"
            + " FROM customers c WHERE c.name = 'Kept'";
    private static final String DROP_SALT =
            "DELETE FROM salts WHERE field = 'name' AND of_change = (SELECT change_id FROM customers WHERE name = 'Kept')";
    private static final String BLANK = "UPDATE customers SET name = NULL WHERE name = 'Kept'";

    @ParameterizedTest
    @EnumSource
    void anEditThatPosesAsAnErasureIsFound(Engine engine, @TempDir Path folder) {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            Meter gone = customer(server, "Gone", "0991");
            customer(server, "Kept", "0992");
            String erasure = "'" + erase(server, gone).id() + "'";
            server.assertSound();
            // The hash is in the log for anyone to copy.
            String hash = server.write(tx -> tx.one(
                    "SELECT e.body FROM customers c JOIN audit_entries e ON e.id = c.change_id WHERE c.name = 'Kept'",
                    row -> row.text("body").replaceFirst("(?s)[^~]*(~[^\"]+).*", "$1")));

            Map.of(
                            List.of(BLANK), "not by an erasure",
                            List.of(DROP_SALT), "was edited",
                            List.of(DROP_SALT, BLANK), "was edited",
                            List.of(FORGED.formatted("'zz'", hash), DROP_SALT, BLANK), "has no audit entry",
                            List.of(FORGED.formatted(erasure, hash), DROP_SALT, BLANK), "was inserted",
                            List.of("UPDATE customers SET phone = '0993' WHERE phone IS NULL AND serial = 1"),
                                    "not what its erasure left",
                            List.of("UPDATE account_closings SET reason = 'Another'"), "not what its erasure left",
                            List.of(
                                            "UPDATE account_closings SET reason = 'Another'",
                                            "UPDATE erased_texts SET replacement = 'Another' WHERE field = 'reason'"),
                                    "erased_texts row",
                            List.of("DELETE FROM erased_texts WHERE field = 'phone'"), "was edited")
                    .forEach((edit, finding) -> {
                        Verdict verdict = after(server, edit);
                        assertInstanceOf(Verdict.Broken.class, verdict, edit.toString());
                        assertTrue(verdict.summary().contains(finding), edit + " " + verdict.summary());
                    });
            server.assertSound();
        }
    }

    @ParameterizedTest
    @EnumSource
    void waitingMessagesLoseTheirPhoneAndNothingElse(Engine engine, @TempDir Path folder) {
        try (DrivenServer server = new DrivenServer(engine, folder)) {
            // Nothing sends a driven server's messages.
            await(server.operations.webhooks.add("test", "https://127.0.0.1/sms", List.of(Topic.SALE)));
            Meter gone = customer(server, "Gone", "0991");
            Meter relative = customer(server, "Kept", "0991");
            server.buy(gone, 1, false);
            server.buy(relative, 1, false);
            // As the release stored them.
            server.write(tx -> tx.update("UPDATE notifications SET account_id = NULL"));
            server.buy(gone, 2, false);
            server.buy(relative, 2, false);
            List<String> expected = messages(server).stream()
                    .map(body -> body.contains(gone.number()) ? body.replace("\"to\":\"0991\"", "\"to\":null") : body)
                    .toList();

            assertEquals(2, erase(server, gone).messages());

            assertEquals(expected, messages(server));
            server.assertSound();
        }
    }

    private static List<String> messages(DrivenServer server) {
        return server.write(tx -> tx.list(
                "SELECT id, sealed_body FROM notifications ORDER BY id",
                row -> new String(
                        server.operations.module.decrypt(row.bytes("sealed_body"), Notifier.bodyPlace(row.text("id"))),
                        UTF_8)));
    }

    /** The edit is undone afterwards. */
    private static Verdict after(DrivenServer server, List<String> edit) {
        AtomicReference<Verdict> verdict = new AtomicReference<>();
        assertThrows(
                UnsupportedOperationException.class,
                () -> server.write(tx -> {
                    edit.forEach(sql -> assertTrue(tx.update(sql) > 0, sql));
                    verdict.set(Verifier.verify(tx, server.operations.module, List.of()));
                    throw new UnsupportedOperationException();
                }));
        return verdict.get();
    }

    private static Meter customer(DrivenServer server, String name, String phone) {
        Meter meter = server.newMeter("ec/residential");
        Customer customer =
                new Customer(Optional.of(name), Optional.empty(), Optional.empty(), Optional.of(phone), Language.ES);
        await(server.operations.customers.set("test", meter.number(), Particulars.of(customer, ServicePoint.UNKNOWN)));
        return meter;
    }

    private static CustomerErasure.Erased erase(DrivenServer server, Meter meter) {
        Operations on = server.operations;
        await(on.tenancies.moveOut("test", meter.number(), new Tenancies.MoveOut("Left", false, Optional.empty())));
        return await(on.customerErasure.erase("test", meter.account().customer(), false));
    }
}
