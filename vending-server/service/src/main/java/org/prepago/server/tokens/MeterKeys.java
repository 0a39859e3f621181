package org.prepago.server.tokens;

import com.google.common.collect.MoreCollectors;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.NewRow;
import org.prepago.server.audit.keys.EncryptedKey;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Stores meters' keys, encrypted, and holds what a {@link TokenScheme} needs in order to use one. */
public final class MeterKeys {
    private static final Set<String> COMMON_COLUMNS = Set.of("meter", "serial", "sealed", "key_change");

    final SecurityModule module;
    final RandomGenerator random;
    private final MeterTables tables;

    public MeterKeys(SecurityModule module, MeterTables tables, RandomGenerator random) {
        this.module = module;
        this.tables = tables;
        this.random = random;
    }

    public MeterTables tables() {
        return tables;
    }

    /** @param keyChange the fleet's or meter's key change that this is part of, if any */
    static MeterKey add(Change change, EncryptedKey key, TokenScheme scheme, Optional<String> keyChange) {
        NewRow row = AuditedTable.METER_KEYS
                .row()
                .set("meter", key.meter())
                .set("serial", key.serial())
                .set("sealed", key.bytes())
                .set("key_change", keyChange);
        Map<String, Object> settings = scheme.columns();
        settings.forEach((column, value) -> row.set(column, Optional.of(value)));
        for (String column : AuditedTable.METER_KEYS.columns()) {
            if (!COMMON_COLUMNS.contains(column) && !settings.containsKey(column)) row.setNull(column);
        }
        change.add(row);
        return new MeterKey(key, change.id(), scheme);
    }

    /**
     * Adds the key that a meter is registered with, and begins its numbering. A number that was void has had keys
     * before, and may have this same one again, so its identifiers go on from the highest where they can.
     */
    void addRegistered(Change change, EncryptedKey imported, TokenScheme scheme, int identifier) {
        Transaction tx = change.tx();
        String meter = imported.meter();
        long serial = change.nextSerial(AuditedTable.METER_KEYS, "meter", meter);
        EncryptedKey encrypted = imported;
        while (encrypted.serial() < serial) encrypted = module.repeatKey(encrypted);
        MeterKey key = add(change, encrypted, scheme, Optional.empty());
        if (serial == 1) {
            KeyState.open(tx, meter, identifier);
            return;
        }
        KeyState before = KeyState.of(tx, meter);
        KeyState fresh = new KeyState(key, identifier, identifier, identifier, KeyState.Stage.CONFIRMED);
        KeyState continued = fresh.withLast(Math.max(identifier, before.last()));
        boolean numberedAlike = before.scheme().baseDate().equals(scheme.baseDate());
        (numberedAlike && !continued.isOutOfReach() ? continued : fresh).save(tx);
        tx.update("DELETE FROM key_change_queue WHERE meter = ?", meter);
    }

    /** Adds the same key again, under the next serial. */
    public MeterKey addAgain(Change change, MeterKey newest) {
        return add(change, module.repeatKey(newest.encrypted()), newest.scheme(), Optional.empty());
    }

    public static MeterKey get(Transaction tx, String meter, long serial) {
        return tx.lasting("SELECT * FROM meter_keys WHERE meter = ? AND serial = ?", MeterKeys::read, meter, serial)
                .orElseThrow(() -> new IllegalStateException("meter " + meter + " has no key " + serial));
    }

    /** That of its newest key, since a number that was void may be registered again under another. */
    public static TokenScheme schemeOf(Transaction tx, String meter) {
        return KeyState.of(tx, meter).scheme();
    }

    private static MeterKey read(Row row) {
        TokenScheme scheme = Stream.of(Scheme.values())
                .flatMap(name -> TokenScheme.read(name, row).stream())
                .collect(MoreCollectors.onlyElement());
        EncryptedKey key = new EncryptedKey(row.text("meter"), row.number("serial"), row.bytes("sealed"));
        return new MeterKey(key, row.text("change_id"), scheme);
    }

    /** Whether a stored token is known to have been made under other tables than its meter is recorded to need. */
    public boolean hasWrongTables(Transaction tx, String meter, StoredToken token) {
        return MeterTables.recorded(tx, meter)
                .flatMap(tables::find)
                .filter(needed -> !readsAsStored(tx, meter, token, needed))
                .isPresent();
    }

    /** Their name, if this server has them. */
    Optional<String> tablesThatMade(Transaction tx, String meter, StoredToken token) {
        return tables.names().stream()
                .filter(name ->
                        readsAsStored(tx, meter, token, tables.find(name).orElseThrow()))
                .findFirst();
    }

    // The CRC alone would pass by chance in a large fleet.
    private boolean readsAsStored(Transaction tx, String meter, StoredToken token, StaTables under) {
        return module.stsTidOrSection(get(tx, meter, token.keySerial()).encrypted(), under, token.token())
                .equals(Optional.of(token.identifier().orElse(token.amount())));
    }
}
