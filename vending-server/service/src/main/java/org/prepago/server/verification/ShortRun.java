package org.prepago.server.verification;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.EntryCheck;
import org.prepago.server.audit.TreeCheck;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;

/**
 * Verifies the entries that a verified checkpoint does not cover, and what they touched. Which entries are new is told by
 * their numbers, since ids commit out of order. The tables are then read from the lowest new id on.
 */
final class ShortRun {
    private final Transaction tx;
    private final SecurityModule module;
    private final VerifiedCheckpoint since;
    private final CarriedTotals carried;
    private final TouchedBooks books;
    private final Set<String> olderChanges = new TreeSet<>();
    private final Set<String> olderInvoices = new TreeSet<>();
    private String firstId = "";
    private long entries;
    private long sales;

    private ShortRun(Transaction tx, SecurityModule module, VerifiedCheckpoint since) {
        this.tx = tx;
        this.module = module;
        this.since = since;
        this.carried = new CarriedTotals(since);
        this.books = new TouchedBooks(tx);
    }

    static Verification run(Transaction tx, SecurityModule module, VerifiedCheckpoint since, List<Checkpoint> kept) {
        since.checkMadeBy(module);
        return new ShortRun(tx, module, since).run(kept);
    }

    private Verification run(List<Checkpoint> kept) {
        TreeCheck.Result tree = TreeCheck.after(tx, module.publicKey(), since.checkpoint(), since.frontier(), kept);
        firstId = lowestNewId();
        ChangeRange recent = ChangeRange.from(firstId);
        EntryCheck.run(tx, module, recent, this::takeRecent);
        noteOlderErasures(recent);
        noteOlderPendingSales();
        for (String id : olderChanges) {
            EntryCheck.run(
                    tx, module, ChangeRange.only(id), (change, number, rows) -> books.check(change, rows, false));
            checkQueries(ChangeRange.only(id));
        }
        checkQueries(recent);
        olderInvoices.forEach(id -> TaxCheck.run(tx, ChangeRange.only(id)));
        books.finish(carried);
        NotificationCheck.since(tx, module, firstId);
        long unsealed = entries - (tree.signed() - since.size());
        return Verifier.sound(
                tx,
                module,
                tree,
                carried,
                new Verdict.Sound(entries, unsealed, tree.checkpoints(), sales, books.months()));
    }

    // Asked for MIN(id), a database may walk the ids from the start of the log.
    private String lowestNewId() {
        String lowest = since.highestId();
        try (Cursor found = tx.cursor(
                "SELECT id FROM audit_entries WHERE number > ? UNION ALL SELECT id FROM audit_entries WHERE number IS NULL",
                since.size())) {
            while (found.next()) {
                String id = String.valueOf(found.value(1));
                if (id.compareTo(lowest) < 0) lowest = id;
            }
        }
        return lowest;
    }

    private void takeRecent(String change, long number, List<AuditedRow> rows) {
        boolean signed = number != EntryCheck.UNSEALED;
        if (signed && number <= since.size()) {
            if (change.compareTo(since.highestId()) > 0) {
                throw new BadRecord("audit entry {0} ({1}) is not one of those that were verified", number, change);
            }
            books.check(change, rows, false);
            return;
        }
        entries++;
        sales += LoggedTotals.add(carried.of(change, signed), change, rows);
        books.check(change, rows, true);
        for (AuditedRow row : rows) {
            switch (row.table()) {
                case SALE_MOVES, PENDING_RESTARTS, TAKEN_TOKENS -> noteIfOlder(olderChanges, row.text("sale_id"));
                case ERASED_TEXTS -> noteIfOlder(olderChanges, row.text("of_change"));
                case TAX_DOCUMENTS, TAX_OUTCOMES -> noteIfOlder(olderInvoices, row.text("invoice"));
                default -> {}
            }
        }
    }

    // An erasure excuses a missing text, so one that claims an older id must be held against its entry too.
    private void noteOlderErasures(ChangeRange recent) {
        noteEachOlder(recent.cursor(tx, "SELECT change_id FROM erased_texts WHERE {of_change}"));
    }

    private void noteOlderPendingSales() {
        noteEachOlder(tx.cursor("SELECT sale_id FROM pending_sales"));
    }

    private void noteEachOlder(Cursor ids) {
        try (ids) {
            while (ids.next()) noteIfOlder(olderChanges, String.valueOf(ids.value(1)));
        }
    }

    private void noteIfOlder(Set<String> ids, String id) {
        if (id.compareTo(firstId) < 0) ids.add(id);
    }

    private void checkQueries(ChangeRange range) {
        MoneyTotals.checkPending(tx, range);
        MonthTotals.checkSalesCounted(tx, range);
        ChargeRules.checkCancellations(tx, range);
        TaxCheck.run(tx, range);
    }
}
