package org.prepago.server.accounts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** The accounts table. */
public final class Accounts {
    private Accounts() {}

    public static Account open(Change change, String tariff, Instant now) {
        change.add(AuditedTable.ACCOUNTS
                .row()
                .set("id", change.id())
                .set("tariff", tariff)
                .set("opened_at", now));
        return new Account(change.id(), tariff, now);
    }

    /** Each step is one look-up in an index, however many accounts there are. */
    public static List<String> tariffsInUse(Transaction tx) {
        List<String> ids = new ArrayList<>();
        for (Optional<String> id = tariffAfter(tx, ""); id.isPresent(); id = tariffAfter(tx, id.get()))
            ids.add(id.get());
        return ids;
    }

    private static Optional<String> tariffAfter(Transaction tx, String id) {
        return tx.first(
                "SELECT tariff FROM accounts WHERE tariff > ? ORDER BY tariff LIMIT 1", row -> row.text("tariff"), id);
    }

    /** Every change to an account or to its meter takes this lock first. */
    public static void lock(Transaction tx, Account account) {
        tx.lock("SELECT id FROM accounts WHERE id = ?", account.id());
    }
}
