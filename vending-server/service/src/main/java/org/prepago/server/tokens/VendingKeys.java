package org.prepago.server.tokens;

import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Transaction;

/** The installation's vending keys. New meters get their keys from the latest. */
public final class VendingKeys {
    private final SecurityModule module;

    public VendingKeys(SecurityModule module) {
        this.module = module;
    }

    /** Makes the next key, and gives its serial. The caller holds the installation's lock. */
    public long add(Change change) {
        long serial = latest(change.tx()) + 1;
        change.add(AuditedTable.VENDING_KEYS.row().set("serial", serial).set("sealed", module.newVendingKey(serial)));
        return serial;
    }

    static long latest(Transaction tx) {
        return tx.number("SELECT COALESCE(MAX(serial), 0) AS n FROM vending_keys");
    }

    static SecurityModule.Derivation derivation(Transaction tx, long serial, MeterNumber meter, StsScheme key) {
        byte[] encrypted =
                tx.one("SELECT sealed FROM vending_keys WHERE serial = ?", row -> row.bytes("sealed"), serial);
        return new SecurityModule.Derivation(serial, encrypted, meter, key.attributes(), key.algorithm());
    }
}
