package org.prepago.tools.lab.simulation;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.store.Transaction;

/** Follows the books commit by commit, and checks each change's ledger entries, invoice and month. */
final class CommitChecks {
    private final RunContext context;
    private final Map<String, AccountModel> accounts = new HashMap<>();
    private final Map<String, BookedInvoice> invoices = new HashMap<>();
    private final List<String> leaves = new ArrayList<>();

    private record Entry(String change, String leaf) {}

    CommitChecks(RunContext context, List<Home> homes) {
        this.context = context;
        for (Home home : homes) {
            Registered registered = home.registers().registered();
            accounts.put(
                    registered.meter().account().id(),
                    new AccountModel(context, home.plan().tariff(), registered));
        }
    }

    Optional<BookedInvoice> invoiceOf(String change) {
        return Optional.ofNullable(invoices.get(change));
    }

    /** Gives the number of changes since the last call. */
    int follow(Transaction tx) {
        List<Entry> entries = entriesAfter(tx, leaves.size());
        List<BookedInvoice> issued = new ArrayList<>();
        for (Entry entry : entries) {
            leaves.add(entry.leaf());
            // The leaf covers every row of the change, so the trace's digest covers the books.
            context.note("change " + entry.change() + " is committed: " + entry.leaf());
            long sum = tx.number(
                    "SELECT COALESCE(SUM(amount), 0) AS n FROM ledger_entries WHERE change_id = ?", entry.change());
            Invariant.MONEY_IS_CONSERVED.require(
                    sum == 0, "the ledger entries of change %s sum to %d", entry.change(), sum);
            BookedInvoice.of(tx, entry.change()).ifPresent(issued::add);
        }
        issued.forEach(invoice -> invoices.put(invoice.change(), invoice));
        Invariant.HISTORY_CAN_BE_PROVED.require(
                tx.number("SELECT COUNT(*) AS n FROM invoices") == invoices.size(),
                "an invoice was committed without its audit entry");
        for (Entry entry : entries) {
            bookStatement(tx, entry.change());
            invoiceOf(entry.change()).ifPresent(this::book);
        }
        // A credit note and its adjustment are one transaction, and only together meet the bill.
        issued.forEach(invoice -> account(invoice).check(invoice.month()));
        return entries.size();
    }

    /** Whether the log still holds every entry that was ever seen in it, unchanged. */
    boolean isLogIntact(Transaction tx) {
        return entriesAfter(tx, 0).stream().map(Entry::leaf).toList().equals(leaves);
    }

    // SQLite numbers a table's rows from 1 as they are added, and its one writer adds them in the order of commit.
    private static List<Entry> entriesAfter(Transaction tx, int count) {
        return tx.list(
                "SELECT id, leaf FROM audit_entries WHERE rowid > ? ORDER BY rowid",
                row -> new Entry(row.text("id"), HexFormat.of().formatHex(row.bytes("leaf"))),
                count);
    }

    private void bookStatement(Transaction tx, String change) {
        tx.first(
                        "SELECT account_id, month FROM statements WHERE change_id = ?",
                        row -> Map.entry(row.text("account_id"), YearMonth.parse(row.text("month"))),
                        change)
                .ifPresent(posted ->
                        Objects.requireNonNull(accounts.get(posted.getKey())).statementPosted(posted.getValue()));
    }

    private void book(BookedInvoice invoice) {
        Invariant.MONEY_IS_CONSERVED.require(
                invoice.total()
                        == invoice.lines().values().stream()
                                .mapToLong(Long::longValue)
                                .sum(),
                "the invoice of change %s is not the sum of its lines",
                invoice.change());
        account(invoice).add(invoice);
        context.work.count(
                switch (invoice.kind()) {
                    case "sale" -> WorkDone.SALES;
                    case "credit-note" -> WorkDone.REVERSALS;
                    default -> WorkDone.ADJUSTMENTS;
                });
    }

    private AccountModel account(BookedInvoice invoice) {
        return Objects.requireNonNull(accounts.get(invoice.account()));
    }
}
