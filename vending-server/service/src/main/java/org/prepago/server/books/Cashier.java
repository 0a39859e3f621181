package org.prepago.server.books;

import java.util.List;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** Someone who works a vendor's terminals. */
public record Cashier(String id, String name) {
    public static List<Cashier> ofVendor(Transaction tx, String vendor) {
        return tx.list(
                "SELECT id, name FROM cashiers WHERE vendor_id = ? ORDER BY id",
                row -> new Cashier(row.text("id"), row.text("name")),
                vendor);
    }

    public static String nameOf(Transaction tx, String vendor, String id) {
        return tx.one("SELECT name FROM cashiers WHERE vendor_id = ? AND id = ?", row -> row.text("name"), vendor, id);
    }

    public static boolean exists(Transaction tx, String vendor, String id) {
        return tx.number("SELECT COUNT(*) AS n FROM cashiers WHERE vendor_id = ? AND id = ?", vendor, id) > 0;
    }

    public void store(Change change, String vendor) {
        change.add(AuditedTable.CASHIERS
                .row()
                .set("vendor_id", vendor)
                .set("id", id)
                .set("name", name));
    }
}
