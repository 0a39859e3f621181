package org.prepago.server.accounts;

import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Who an account is for. The audit log holds only hashes of this.
 *
 * @param name shown to the cashier, to check the meter's number against
 * @param taxId printed on invoices
 * @param reference the utility's own number for them
 * @param phone where an SMS gateway should write to
 * @param language of receipts and messages
 */
public record Customer(
        Optional<String> name,
        Optional<String> taxId,
        Optional<String> reference,
        Optional<String> phone,
        Language language) {
    public static final Customer UNKNOWN =
            new Customer(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Language.ES);
    private static final String LATEST = "SELECT * FROM customers WHERE account_id = ? ORDER BY serial DESC LIMIT 1";

    public static Customer of(Transaction tx, Account account) {
        return tx.firstSteady(LATEST, Customer::read, account.customer()).orElse(UNKNOWN);
    }

    static Customer read(Row row) {
        return new Customer(
                row.optionalText("name"),
                row.optionalText("tax_id"),
                row.optionalText("reference"),
                row.optionalText("phone"),
                Language.ofWord(row.text("language")));
    }

    /** Before schema 7, the address was the customer's. It stands until its service point has a row of its own. */
    static Optional<String> earlierAddress(Transaction tx, String id) {
        return tx.first(LATEST, row -> row.optionalText("address"), id).flatMap(address -> address);
    }

    public void store(Change change, Account account) {
        if (equals(of(change.tx(), account))) return;
        change.add(AuditedTable.CUSTOMERS
                .row()
                .set("account_id", account.customer())
                .set("serial", change.nextSerial(AuditedTable.CUSTOMERS, "account_id", account.customer()))
                .set("name", name)
                .set("address", earlierAddress(change.tx(), account.customer()))
                .set("phone", phone)
                .set("language", language.word())
                .set("tax_id", taxId)
                .set("reference", reference));
    }
}
