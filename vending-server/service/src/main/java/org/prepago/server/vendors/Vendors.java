package org.prepago.server.vendors;

import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.invoices.Invoices;
import org.prepago.server.store.Transaction;

/** Vendors and their terminals. */
public final class Vendors {
    private static final Terminal BUILT_IN = new Terminal("built-in", "built-in");

    private Vendors() {}

    /** Adds the pair that the admin key sells as. */
    public static Terminal addBuiltIn(Change change) {
        change.add(AuditedTable.VENDORS, BUILT_IN.vendor());
        change.add(AuditedTable.TERMINALS, BUILT_IN.id(), BUILT_IN.vendor());
        Invoices.openSeries(change.tx(), BUILT_IN.id());
        return BUILT_IN;
    }

    /** Lets one sale at a time use the terminal's idempotency keys and invoice numbers. Lock the account first. */
    public static void lock(Transaction tx, Terminal terminal) {
        tx.lock("SELECT id FROM terminals WHERE id = ?", terminal.id());
    }
}
