package org.prepago.server.accounts;

import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * Who an account is for. The audit log holds only hashes of this.
 *
 * @param name shown to the cashier, to check the meter's number against
 * @param address printed on receipts
 * @param phone where an SMS gateway should write to
 * @param language of receipts and messages
 */
public record Customer(Optional<String> name, Optional<String> address, Optional<String> phone, Language language) {
    public static final Customer UNKNOWN =
            new Customer(Optional.empty(), Optional.empty(), Optional.empty(), Language.ES);

    public static Customer of(Transaction tx, Account account) {
        return tx.first(
                        "SELECT * FROM customers WHERE account_id = ? ORDER BY serial DESC LIMIT 1",
                        row -> new Customer(
                                row.optionalText("name"),
                                row.optionalText("address"),
                                row.optionalText("phone"),
                                Language.ofWord(row.text("language"))),
                        account.id())
                .orElse(UNKNOWN);
    }

    public Customer store(Change change, Account account) {
        if (equals(of(change.tx(), account))) return this;
        long serial = change.nextSerial(AuditedTable.CUSTOMERS, "account_id", account.id());
        change.add(AuditedTable.CUSTOMERS
                .row()
                .set("account_id", account.id())
                .set("serial", serial)
                .set("name", name)
                .set("address", address)
                .set("phone", phone)
                .set("language", language.word()));
        return this;
    }
}
