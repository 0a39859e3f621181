package org.prepago.server.accounts;

import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.LogOrder;
import org.prepago.server.store.Transaction;

/** Whom a document is made out to, and where they were supplied. */
public record Addressee(Optional<String> name, Optional<String> taxId, Optional<String> address, Language language) {
    /** Two columns of a query, with the serials that are in force. They take a customer's id and a service point's. */
    public static final String SERIALS =
            "(SELECT COALESCE(MAX(serial), 0) FROM customers WHERE account_id = ?) AS customer_serial,"
                    + " (SELECT COALESCE(MAX(serial), 0) FROM service_points WHERE id = ?) AS point_serial";

    /**
     * The rows that a document points at, by their serials. Zero stands for none.
     *
     * @param earlierAddress the row in {@code customers} with the address of a service point that had no row of its own
     */
    public record Versions(long customer, long point, long earlierAddress) {
        /** For a change that wrote down its serials. */
        public static Versions of(Transaction tx, Account account, String change, long customer, long point) {
            return new Versions(customer, point, point > 0 ? 0 : customerAt(tx, account.servicePoint(), change));
        }

        /** For any other change. */
        public static Versions at(Transaction tx, Account account, String change) {
            long point = LogOrder.serialAt(tx, change, AuditedTable.SERVICE_POINTS, "v.id = ?", account.servicePoint());
            return of(tx, account, change, customerAt(tx, account.customer(), change), point);
        }

        private static long customerAt(Transaction tx, String id, String change) {
            return LogOrder.serialAt(tx, change, AuditedTable.CUSTOMERS, "v.account_id = ?", id);
        }
    }

    public static Addressee now(Transaction tx, Account account) {
        return of(Customer.of(tx, account), ServicePoint.of(tx, account).address());
    }

    public static Addressee of(Transaction tx, Account account, Versions versions) {
        Customer customer = tx.first(
                        "SELECT * FROM customers WHERE account_id = ? AND serial = ?",
                        Customer::read,
                        account.customer(),
                        versions.customer())
                .orElse(Customer.UNKNOWN);
        Optional<String> address = tx.first(
                        "SELECT address FROM service_points WHERE id = ? AND serial = ?"
                                + " UNION ALL SELECT address FROM customers WHERE account_id = ? AND serial = ?",
                        row -> row.optionalText("address"),
                        account.servicePoint(),
                        versions.point(),
                        account.servicePoint(),
                        versions.earlierAddress())
                .flatMap(found -> found);
        return of(customer, address);
    }

    private static Addressee of(Customer customer, Optional<String> address) {
        return new Addressee(customer.name(), customer.taxId(), address, customer.language());
    }
}
