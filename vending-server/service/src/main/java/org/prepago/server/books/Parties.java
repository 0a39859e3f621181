package org.prepago.server.books;

import java.util.Optional;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Addressee;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.LogOrder;
import org.prepago.server.audit.NewRow;
import org.prepago.server.store.Transaction;

/**
 * Who issued a document, and to whom. An invoice holds no names: it points at the audited rows that were in force. One
 * from before schema 7 has no pointers, and the audit log tells which rows those were.
 *
 * @param issuer empty if the utility had not been set
 */
public record Parties(Optional<Utility> issuer, Addressee customer) {
    private record Pointers(long utility, long customer, long point, long vendor) {
        static Optional<Pointers> of(Transaction tx, String invoice) {
            return tx.first(
                    "SELECT utility_serial, customer_serial, point_serial, vendor_serial FROM invoices"
                            + " WHERE change_id = ? AND customer_serial IS NOT NULL",
                    row -> new Pointers(
                            row.number("utility_serial"),
                            row.number("customer_serial"),
                            row.number("point_serial"),
                            row.number("vendor_serial")),
                    invoice);
        }
    }

    /** Points an invoice's row at those that are in force. */
    static NewRow pointAt(Transaction tx, NewRow invoice, Account account, String terminal) {
        tx.steady(
                "SELECT " + Addressee.SERIALS,
                row -> invoice.set("customer_serial", row.number("customer_serial"))
                        .set("point_serial", row.number("point_serial")),
                account.customer(),
                account.servicePoint());
        tx.steady("SELECT " + Utility.SERIAL + " AS n", row -> invoice.set("utility_serial", row.number("n")));
        tx.steady(
                "SELECT COALESCE(MAX(serial), 0) AS n FROM vendor_terms WHERE vendor_id = ?",
                row -> invoice.set("vendor_serial", row.number("n")),
                Terminal.find(tx, terminal).orElseThrow().vendor());
        return invoice;
    }

    /** For a document that is not stored. */
    public static Parties now(Transaction tx, Account account) {
        return new Parties(Utility.now(tx), Addressee.now(tx, account));
    }

    /** As they were when a change was made, whether or not it issued an invoice. */
    public static Parties of(Transaction tx, Account account, String change) {
        Optional<Pointers> pointers = Pointers.of(tx, change);
        long utility = pointers.map(Pointers::utility)
                .orElseGet(() -> LogOrder.serialAt(tx, change, AuditedTable.UTILITIES, "v.serial > 0"));
        return new Parties(
                Utility.version(tx, utility), Addressee.of(tx, account, versions(tx, account, change, pointers)));
    }

    /** The rows from which {@link #of} takes the customer. */
    public static Addressee.Versions versions(Transaction tx, Account account, String change) {
        return versions(tx, account, change, Pointers.of(tx, change));
    }

    private static Addressee.Versions versions(
            Transaction tx, Account account, String change, Optional<Pointers> pointers) {
        return pointers.map(to -> Addressee.Versions.of(tx, account, change, to.customer(), to.point()))
                .orElseGet(() -> Addressee.Versions.at(tx, account, change));
    }

    /** The name that a sale's vendor had then. The built-in vendor has none. */
    public static Optional<String> vendorName(Transaction tx, Terminal terminal, String sale) {
        if (terminal.isBuiltIn()) return Optional.empty();
        long serial = Pointers.of(tx, sale)
                .map(Pointers::vendor)
                .orElseGet(() ->
                        LogOrder.serialAt(tx, sale, AuditedTable.VENDOR_TERMS, "v.vendor_id = ?", terminal.vendor()));
        return tx.first(
                "SELECT name FROM vendor_terms WHERE vendor_id = ? AND serial = ?",
                row -> row.text("name"),
                terminal.vendor(),
                serial);
    }
}
