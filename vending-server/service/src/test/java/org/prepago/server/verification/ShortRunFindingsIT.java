package org.prepago.server.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;

/** The manual's two lists: what a short run finds, and what only a full run does. */
@ParameterizedClass
@EnumSource(Engine.class)
class ShortRunFindingsIT {
    private static final Map<Engine, TwoDays> MADE = new EnumMap<>(Engine.class);

    @TempDir
    private static Path folder;

    @Parameter
    private Engine engine;

    private TwoDays days;

    @BeforeEach
    void sellForTwoDays() {
        days = MADE.computeIfAbsent(engine, first -> new TwoDays(engine, folder));
    }

    @AfterAll
    static void close() {
        MADE.values().forEach(TwoDays::close);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UPDATE sales SET energy_wh = 999900 WHERE change_id = '@NEW'                   | sales row @NEW.1 was edited
            UPDATE invoices SET total = 1 WHERE change_id = '@UNSEALED'                    | invoices row @UNSEALED
            DELETE FROM ledger_entries WHERE change_id = '@NEW'                            | a row of change @NEW was deleted
            INSERT INTO ledger_entries VALUES ('@NEW', 99, 'vendor:shop', 'USD', 0)        | row @NEW.99 was inserted
            INSERT INTO ledger_entries VALUES ('@NEW0', 1, 'vendor:shop', 'USD', 0)        | has no audit entry
            INSERT INTO sign_ins VALUES ('z', 1, 'admin', 'link')                          | sign_ins row z.1 has no audit entry
            UPDATE audit_entries SET mac = leaf WHERE id = '@NEW'                          | (@NEW) was edited
            UPDATE audit_entries SET id = '0' WHERE id = '@NEW'                            | (0) was edited
            DELETE FROM audit_entries WHERE id = '@NEW'                                    | is missing
            DELETE FROM audit_entries WHERE id = '@UNSEALED'                               | has no audit entry
            UPDATE audit_entries SET number = 0 WHERE id = '@UNSEALED'                     | not one of those that were verified
            UPDATE audit_entries SET number = NULL WHERE id = '@OLD'                       | invoice series 001
            UPDATE audit_entries SET leaf = mac WHERE id = '@NEW'                          | edited, reordered or replaced
            UPDATE audit_checkpoints SET signed_at = 1 WHERE previous_size > 0             | wrong signature
            UPDATE audit_checkpoints SET signed_at = 1 WHERE previous_size = 0             | wrong signature
            DELETE FROM audit_checkpoints WHERE previous_size > 0                          | a checkpoint was deleted
            DELETE FROM audit_checkpoints WHERE previous_size = 0                          | rolled back or rewritten
            DELETE FROM audit_checkpoints                                                  | truncated or rolled back
            UPDATE audit_head SET size = 5                                                 | audit_head
            UPDATE sales SET commission = 1 WHERE change_id = '@REVERSED'                  | sales row @REVERSED.1 was edited
            UPDATE customers SET name = 'Back' WHERE change_id IN (SELECT of_change FROM erased_texts) | not what its erasure left
            UPDATE customers SET name = NULL WHERE name = 'Fresh'                          | not by an erasure
            UPDATE floats SET balance = balance + 1                                        | floats row of vendor shop
            UPDATE floats SET commission = 1                                               | floats row of vendor shop
            DELETE FROM floats                                                             | floats row of vendor shop
            UPDATE invoice_counters SET last_number = last_number - 1                      | invoice series 001
            UPDATE months SET energy_wh = 100 WHERE account_id = '@ACTIVE'                 | months row
            UPDATE months SET last_sale = 2 WHERE account_id = '@ACTIVE'                   | does not count
            DELETE FROM months WHERE account_id = '@ACTIVE'                                | months row of account @ACTIVE
            UPDATE invoice_lines SET amount = 1 WHERE change_id = '@EARLIER'               | differs from its invoices
            DELETE FROM pending_sales                                                      | sale @PENDING
            INSERT INTO pending_sales VALUES ('@OLD', 0)                                   | sale @OLD
            UPDATE outbox SET energy_wh = 1 WHERE id LIKE '@NEW%'                          | the outbox of meter @BUSY
            DELETE FROM outbox WHERE id LIKE '@NEW%'                                       | the outbox of meter @BUSY
            UPDATE outbox SET state = 'sent', number = 1, offers = 1 WHERE state = 'held'  | outbox
            UPDATE outbox SET revoked = 0 WHERE id LIKE '@REVERSED%'                       | outbox
            UPDATE outbox SET revoked = 1 WHERE id LIKE '@NEW%'                            | whether sale @NEW was reversed
            UPDATE outbox_heads SET sold_wh = 1 WHERE meter = '@BUSY'                      | credit that was sold
            UPDATE outbox_heads SET delivered_wh = 1 WHERE meter = '@BUSY'                 | credit that was delivered
            UPDATE key_states SET key_serial = 2 WHERE meter = '@BUSY'                     | key_states row of meter @BUSY
            UPDATE key_states SET highest_identifier = 0, last_identifier = 0 WHERE meter = '@BUSY' | key_states row
            UPDATE meter_states SET status = 'vacant' WHERE meter = '@BUSY'                | meter_states row of meter @BUSY
            INSERT INTO tax_queue VALUES ('@NEW')                                          | owes a tax document
            UPDATE notifications SET webhook_id = 'x' WHERE id = (SELECT MAX(id) FROM notifications) | is for no webhook
            """)
    void aShortRunFinds(String edits, String finding) {
        Verification done = days.after(edits, Optional.of(days.firstDay));

        assertInstanceOf(Verdict.Broken.class, done.verdict());
        assertTrue(
                done.verdict().summary().contains(days.fill(finding)),
                done.verdict().summary());
        assertEquals(Optional.empty(), done.reached());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UPDATE sales SET energy_wh = 999900 WHERE change_id = '@OLD'                   | sales row @OLD.1 was edited
            UPDATE customers SET name = 'Another' WHERE name = 'Idle'                      | customers row
            UPDATE bookings SET day = 1 WHERE change_id = '@OLD'                           | bookings row @OLD
            UPDATE api_keys SET holder = 'another'                                         | api_keys row
            DELETE FROM ledger_entries WHERE change_id = '@OLD'                            | a row of change @OLD was deleted
            UPDATE audit_entries SET body = 'x' WHERE id = '@OLD'                          | (@OLD) was edited
            DELETE FROM audit_entries WHERE id = '@OLD'                                    | is missing
            INSERT INTO sign_ins VALUES ('0', 1, 'admin', 'link')                          | sign_ins row 0.1 has no audit entry
            INSERT INTO ledger_entries VALUES ('@OLD', 99, 'vendor:shop', 'USD', 0)        | row @OLD.99 was inserted
            UPDATE months SET energy_wh = 100 WHERE account_id = '@UNUSED'                 | months row
            UPDATE meter_states SET status = 'vacant' WHERE meter = '@IDLE'                | meter_states row of meter @IDLE
            UPDATE key_states SET key_serial = 2 WHERE meter = '@IDLE'                     | key_states row of meter @IDLE
            UPDATE outbox_heads SET sold_wh = 1 WHERE meter = '@IDLE'                      | credit that was sold
            UPDATE outbox SET identifier = 1 WHERE id LIKE '@EARLIER%'                     | the outbox of meter @BUSY
            INSERT INTO tax_queue VALUES ('@OLD')                                          | owes a tax document
            UPDATE notifications SET webhook_id = 'x' WHERE id = (SELECT MIN(id) FROM notifications) | is for no webhook
            INSERT INTO key_change_queue VALUES ('x', '@BUSY')                             | key_change_queue row
            """)
    void onlyAFullRunFinds(String edits, String finding) {
        Verdict recent = days.after(edits, Optional.of(days.firstDay)).verdict();
        Verdict full = days.after(edits, Optional.empty()).verdict();

        assertInstanceOf(Verdict.Sound.class, recent, recent.summary());
        assertTrue(full.summary().contains(days.fill(finding)), full.summary());
    }
}
