package org.prepago.server.books;

import org.prepago.server.store.Transaction;

/** A terminal's invoice numbers, for one transaction. They come from a counter row in it, so a failure leaves no gap. */
public final class InvoiceSeries {
    final String terminal;
    final String name;
    private long lastNumber;

    private InvoiceSeries(String terminal, String name, long lastNumber) {
        this.terminal = terminal;
        this.name = name;
        this.lastNumber = lastNumber;
    }

    /** No invoice of the series may be issued in another way while this is in use. */
    public static InvoiceSeries lock(Transaction tx, String terminal) {
        tx.lock("SELECT terminal_id FROM invoice_counters WHERE terminal_id = ?", terminal);
        return tx.one(
                "SELECT series, last_number FROM invoice_counters WHERE terminal_id = ?",
                row -> new InvoiceSeries(terminal, row.text("series"), row.number("last_number")),
                terminal);
    }

    long next(Transaction tx) {
        tx.send("UPDATE invoice_counters SET last_number = last_number + 1 WHERE terminal_id = ?", terminal);
        return ++lastNumber;
    }
}
