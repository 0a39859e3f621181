package org.prepago.tools.lab.simulation;

import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.prepago.server.store.Transaction;

/** An invoice as the tables hold it, read without the server's own code. */
record BookedInvoice(
        String change,
        String kind,
        String account,
        YearMonth month,
        Instant at,
        long wattHours,
        long total,
        List<Item> items) {

    /** @param monthly whether it belongs to the postpaid bill */
    record Item(String name, String category, long amount, boolean monthly) {}

    static Optional<BookedInvoice> of(Transaction tx, String change) {
        List<Item> items = tx.list(
                "SELECT * FROM invoice_lines WHERE change_id = ? ORDER BY line",
                row -> new Item(row.text("item"), row.text("category"), row.number("amount"), row.flag("monthly")),
                change);
        return tx.first(
                "SELECT * FROM invoices WHERE change_id = ?",
                row -> new BookedInvoice(
                        change,
                        row.text("kind"),
                        row.text("account_id"),
                        YearMonth.parse(row.text("month")),
                        row.instant("at"),
                        row.number("energy_wh"),
                        row.number("total"),
                        items),
                change);
    }

    boolean isSale() {
        return kind.equals("sale");
    }

    boolean isCreditNote() {
        return kind.equals("credit-note");
    }

    boolean isAdjustment() {
        return kind.equals("adjustment");
    }

    /** Minor units by item. */
    Map<String, Long> lines() {
        Map<String, Long> lines = new TreeMap<>();
        items.forEach(item -> lines.merge(item.name(), item.amount(), Long::sum));
        return lines;
    }

    long sum(Predicate<Item> chosen) {
        return items.stream().filter(chosen).mapToLong(Item::amount).sum();
    }

    /** What it adds to what the customer owes. A sale is paid for, so only the credit and debt on it count. */
    long owed() {
        return isSale() || isCreditNote()
                ? -sum(item -> List.of("credit", "debt").contains(item.category()))
                : total;
    }
}
