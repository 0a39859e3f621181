package org.prepago.server.tokens;

import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Transaction;

/** The installation's vending keys. A new meter in none of the utility's groups gets its key from the latest of the server's own. */
public final class VendingKeys {
    private final SecurityModule module;

    public VendingKeys(SecurityModule module) {
        this.module = module;
    }

    /** Makes the next key, and gives its serial. The caller holds the installation's lock. */
    public long add(Change change) {
        long serial = nextSerial(change.tx());
        store(change, serial, module.newVendingKey(serial));
        return serial;
    }

    static long nextSerial(Transaction tx) {
        return tx.number("SELECT COALESCE(MAX(serial), 0) + 1 AS n FROM vending_keys");
    }

    static void store(Change change, long serial, byte[] sealed) {
        change.add(AuditedTable.VENDING_KEYS.row().set("serial", serial).set("sealed", sealed));
    }

    static long latest(Transaction tx) {
        return tx.number(
                "SELECT MAX(serial) AS n FROM vending_keys WHERE serial NOT IN (SELECT vending_key FROM supply_group_keys)");
    }

    static SecurityModule.Derivation derivation(Transaction tx, long serial, MeterNumber meter, StsScheme key) {
        byte[] encrypted =
                tx.one("SELECT sealed FROM vending_keys WHERE serial = ?", row -> row.bytes("sealed"), serial);
        return new SecurityModule.Derivation(serial, encrypted, meter, key.attributes(), key.algorithm());
    }
}
