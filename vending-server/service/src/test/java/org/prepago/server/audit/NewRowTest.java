package org.prepago.server.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;

class NewRowTest {
    // The first 16 bytes of SHA-256("abc"), the first example of FIPS 180, in URL-safe Base64.
    private static final String ABC = "#ungWv48Bz-pBQUDeXa4iIw";

    @Test
    void anEntryHasTheTablesOrderWhateverTheOrderOfSetting() {
        NewRow row = AuditedTable.METER_REPLACEMENTS
                .row()
                .set("reason", "abc")
                .set("moved_wh", new Energy(12_300))
                .set("at", Instant.parse("2026-01-01T00:00:00.999Z"))
                .set("account_id", "a\"1")
                .set("successor", "22")
                .set("meter", "11");

        assertEquals(
                "[\"meter_replacements\",3,\"11\",\"22\",\"a\\\"1\",1767225600,12300,\"" + ABC + "\"]", inAnEntry(row));
    }

    @Test
    void moneyIsInMinorUnitsAndAFlagIsOneOrZero() {
        NewRow row = AuditedTable.INVOICE_LINES
                .row()
                .set("item", "subsidy")
                .set("category", "energy")
                .set("amount", new Money(-150, Currency.getInstance("USD")))
                .set("monthly", true);

        assertEquals("[\"invoice_lines\",3,\"subsidy\",\"energy\",-150,1]", inAnEntry(row));
    }

    @Test
    void nullsKeepTheirPlaceExceptAtTheEnd() {
        NewRow row = AuditedTable.TOKENS
                .row()
                .set("meter", "11")
                .set("kind", "credit")
                .set("key_serial", Optional.of(2))
                .set("identifier", Optional.empty())
                .set("amount", 0)
                .set("sealed", new byte[] {'a', 'b', 'c'})
                .setNull("replaces");

        assertEquals("[\"tokens\",3,\"11\",\"credit\",2,null,0,\"" + ABC + "\"]", inAnEntry(row));
    }

    @Test
    void anUnknownRepeatedOrMissingColumnFails() {
        assertFails("vendors has no column curency", () -> vendor().set("curency", "USD"));
        assertFails("vendors.id was set twice", () -> vendor().setNull("id"));
        assertFails("vendors.currency was not set", () -> vendor().values());
    }

    @Test
    void aValueThatWouldNotReadBackAsItWasLoggedFails() {
        assertFails("vendors.currency cannot hold bytes", () -> vendor().set("currency", new byte[1]));
        assertFails(
                "api_keys.hash holds only bytes",
                () -> AuditedTable.API_KEYS.row().set("hash", "abc"));
        assertFails(
                "vendors.currency cannot hold a LocalDate",
                () -> vendor().set("currency", Optional.of(LocalDate.EPOCH)));
    }

    @Test
    void aNullIsNotReadBackAsZero() {
        AuditedRow row = new AuditedRow(AuditedTable.MASTER_KEY_ROTATIONS, 1, new Object[1]);

        assertThrows(BadRecord.class, () -> row.number("at"));
    }

    private static void assertFails(String message, Executable work) {
        assertEquals(message, assertThrows(IllegalStateException.class, work).getMessage());
    }

    private static NewRow vendor() {
        return AuditedTable.VENDORS.row().set("id", "kiosk");
    }

    private static String inAnEntry(NewRow row) {
        return new AuditedRow(row.table(), 3, row.values()).toString();
    }
}
