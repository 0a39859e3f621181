package org.prepago.server.books.tax;

import java.util.List;
import java.util.Optional;
import org.prepago.server.store.Transaction;

/** The invoices whose tax documents are yet to be signed. An invoice joins in the transaction that makes it final. */
public final class TaxQueue {
    private TaxQueue() {}

    /** Does nothing for an invoice that owes no document. */
    public static void add(Transaction tx, String invoice) {
        tx.send(
                "INSERT INTO tax_queue (invoice) SELECT change_id FROM invoices WHERE change_id = ? AND tax_serial IS NOT NULL",
                invoice);
    }

    public static boolean has(Transaction tx, String invoice) {
        return tx.number("SELECT COUNT(*) AS n FROM tax_queue WHERE invoice = ?", invoice) > 0;
    }

    /** False if another server has taken it. */
    public static boolean take(Transaction tx, String invoice) {
        return tx.update("DELETE FROM tax_queue WHERE invoice = ?", invoice) > 0;
    }

    /** Oldest first. */
    public static List<String> after(Transaction tx, String invoice, int limit) {
        return tx.list(
                "SELECT invoice FROM tax_queue WHERE invoice > ? ORDER BY invoice LIMIT ?",
                row -> row.text("invoice"),
                invoice,
                limit);
    }

    public static long size(Transaction tx) {
        return tx.number("SELECT COUNT(*) AS n FROM tax_queue");
    }

    /** Those under which an invoice was issued, if it may owe a document. */
    public static Optional<TaxSettings> settingsOf(Transaction tx, String invoice) {
        return tx.first(
                        "SELECT tax_serial FROM invoices WHERE change_id = ? AND tax_serial IS NOT NULL",
                        row -> row.number("tax_serial"),
                        invoice)
                .map(serial -> TaxSettings.version(tx, serial));
    }
}
