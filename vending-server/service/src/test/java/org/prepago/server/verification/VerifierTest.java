package org.prepago.server.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.installation.Installation;
import org.prepago.server.store.jdbc.Databases;

/** Each test alters a copy of one small installation behind the server's back. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VerifierTest {
    private Path original;
    private final List<String> secrets = new ArrayList<>();
    private String secondSale;

    @BeforeAll
    void sellALittle() {
        try (TestServer server = new TestServer(Engine.SQLITE)) {
            Answer registered = server.at(TestServer.MARCH).post("/v1/meters", "{'tariff':'ec/residential'}");
            String meter = registered.text("meter");
            secrets.addAll(server.buy(meter, "'tender':'10.00'").list("tokens"));
            TestServer.eventually(0L, () -> ((Verdict.Sound) server.verify()).unsealed());
            secondSale = server.buy(meter, "'tender':'10.00'").text("id");
            server.buy(meter, "'tender':'10.00'").is(201);
            for (String field : List.of("tokens/decoder_key", "link/key", "link/password")) {
                secrets.add(registered.json().at("/profile/" + field).textValue());
            }
            secrets.add(server.adminKey());
            original = server.folder;
        }
    }

    @Test
    void theUntouchedBooksAreSoundAndSignedAtStop(@TempDir Path copy) throws IOException {
        Verdict.Sound sound = assertInstanceOf(Verdict.Sound.class, verifyAfter(copy));

        assertEquals(
                List.of(6L, 0L, 3L, 1L), List.of(sound.entries(), sound.unsealed(), sound.sales(), sound.months()));
    }

    @Test
    void theDatabaseHoldsNoKeyOrTokenInTheClear() throws IOException {
        byte[] file = Files.readAllBytes(original.resolve("prepago.db"));
        String stored =
                new String(file, StandardCharsets.ISO_8859_1) + HexFormat.of().formatHex(file);

        assertEquals(List.of(), secrets.stream().filter(stored::contains).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UPDATE sales SET energy_wh = 999900 WHERE change_id = '@'                 | sales row @.1 was edited
            UPDATE sales SET fixed = 0.5 WHERE change_id = '@'                        | sales row @.1 was edited
            UPDATE sales SET idempotency_key = 'x' WHERE change_id = '@'              | sales row @.1 was edited
            UPDATE invoice_lines SET amount = amount + 1 WHERE change_id = '@'        | invoice_lines row @.3 was edited
            UPDATE tokens SET sealed = x'00' WHERE change_id = '@'                    | tokens row @
            UPDATE accounts SET tariff = 'ec/residential-dignidad'                    | accounts row
            UPDATE tariff_texts SET body = replace(body, '0.091', '0.001')            | tariff_texts row
            DELETE FROM ledger_entries WHERE change_id = '@'                          | a row of change @ was deleted
            DELETE FROM sales WHERE change_id = '@'                                   | a row of change @ was deleted
            INSERT INTO ledger_entries VALUES ('@', 99, 'vendor:built-in', 'USD', 0)  | ledger_entries row @.99 was inserted
            INSERT INTO ledger_entries VALUES ('0', 1, 'vendor:built-in', 'USD', 0)   | ledger_entries row 0.1 has no audit entry
            INSERT INTO invoices (change_id, line, series, number, currency, total, kind, account_id, month, at, energy_wh) VALUES ('z', 1, '001', 4, 'USD', 0, 'sale', 'a', '2026-03', 0, 0) | invoices row z.1 has no audit entry
            UPDATE audit_entries SET body = replace(body, '775', '1') WHERE id = '@'  | audit entry 5 (@) was edited
            UPDATE audit_entries SET mac = x'00' WHERE id = '@'                       | audit entry 5 (@) was edited
            DELETE FROM audit_entries WHERE id = '@'                                  | audit entry 5 is missing
            DELETE FROM audit_entries WHERE number = 6                                | audit entry 6 is missing
            UPDATE audit_entries SET number = NULL WHERE number = 6                   | audit entry 6 is missing
            INSERT INTO audit_entries SELECT 'z', NULL, leaf, mac, body FROM audit_entries WHERE id = '@' | unsealed audit entry (z)
            UPDATE audit_entries SET number = -number WHERE number > 4; UPDATE audit_entries SET number = 11 + number WHERE number < 0 | reordered
            UPDATE audit_checkpoints SET signed_at = signed_at + 1                    | wrong signature
            DELETE FROM audit_checkpoints WHERE size = 4                              | audit checkpoint 4 is missing
            DELETE FROM audit_checkpoints WHERE size = 6                              | a checkpoint was deleted
            UPDATE audit_head SET size = 5                                            | audit_head
            UPDATE months SET energy_wh = 100                                         | months row
            UPDATE months SET billed = '{}'                                           | item energy
            UPDATE months SET billed = 'x'                                            | cannot be read
            UPDATE months SET version_from = '2025-01-01'                             | tariff version
            DELETE FROM months                                                        | is missing, or does not count
            UPDATE invoice_counters SET last_number = 2                               | invoice series 001
            DELETE FROM outbox WHERE serial = 2                                       | the outbox of meter
            UPDATE key_states SET highest_identifier = 0                              | key_states row
            UPDATE installation SET sealed_root = x'00'                               | installation row
            INSERT INTO pending_sales VALUES ('@', 0)                                 | pending_sales is wrong about sale @
            INSERT INTO floats VALUES ('built-in', 5, 0)                              | floats row of vendor built-in
            UPDATE sales SET idempotency_key = CAST(idempotency_key AS BLOB) WHERE change_id = '@' | sales row @.1 was edited
            UPDATE meter_states SET status = 'vacant'                                 | meter_states row
            UPDATE meter_states SET opening_wh = 5000                                 | meter_states row
            DELETE FROM meter_states                                                  | meter_states row
            UPDATE key_states SET stage = 'zzz'                                       | key_states row
            UPDATE outbox SET serial = -serial                                        | outbox row
            UPDATE outbox_heads SET epoch = -1                                        | outbox_heads row
            INSERT INTO key_change_queue SELECT 'x', number FROM meters               | key_change_queue row
            UPDATE months SET billed = replace(billed, ',', '.4,')                    | cannot be read
            UPDATE audit_checkpoints SET signed_at = signed_at + 0.5                  | wrong type
            DROP TABLE tokens                                                         | tokens
            """)
    void namesTheFirstBadRecord(String sql, String finding, @TempDir Path copy) throws IOException {
        Verdict verdict = verifyAfter(copy, sql.replace("@", secondSale).split(";"));

        assertInstanceOf(Verdict.Broken.class, verdict);
        assertTrue(verdict.summary().contains(finding.replace("@", secondSale)), verdict.summary());
    }

    @Test
    void anEditIsFoundOnPostgresqlToo() {
        try (TestServer server = new TestServer(Engine.POSTGRESQL)) {
            String sale = server.at(TestServer.MARCH)
                    .buy(server.newMeter("ec/residential"), "'tender':5")
                    .text("id");
            assertInstanceOf(Verdict.Sound.class, server.verify());

            Engine.execute(server.database, "UPDATE invoices SET total = 400");

            assertTrue(
                    server.verify().summary().contains("invoices row " + sale),
                    server.verify().summary());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMeterThatIsPutBackOnItsLastAccountOrAnEditedMoveIsFound(Engine engine) {
        try (TestServer server = new TestServer(engine)) {
            String path = "/v1/meters/" + server.at(TestServer.MARCH).newMeter("ec/residential");
            String last = server.post(path + "/move-out", "{'reason':'left'}").text("account");
            server.post(path + "/move-in", "{'tariff':'ec/residential'}").is(201);
            assertInstanceOf(Verdict.Sound.class, server.verify());

            Engine.execute(server.database, "UPDATE meter_states SET account_id = '" + last + "'");
            String state = server.verify().summary();
            assertTrue(state.contains("meter_states row"), state);

            Engine.execute(
                    server.database, "UPDATE meter_moves SET account_id = '" + last + "', account_serial = serial");
            String move = server.verify().summary();
            assertTrue(move.contains("meter_moves row"), move);
        }
    }

    private Verdict verifyAfter(Path copy, String... sql) throws IOException {
        for (String file : List.of("prepago.db", "master.key")) Files.copy(original.resolve(file), copy.resolve(file));
        Engine.execute(Databases.sqliteUrl(copy.resolve("prepago.db")), sql);
        return Installation.at(copy, Optional.empty(), InstantSource.system(), new SecureRandom())
                .verify(List.of());
    }
}
