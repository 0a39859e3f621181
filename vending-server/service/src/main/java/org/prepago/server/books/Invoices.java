package org.prepago.server.books;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Months;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.NewRow;
import org.prepago.server.audit.Restores;
import org.prepago.server.books.tax.TaxQueue;
import org.prepago.server.books.tax.TaxSettings;
import org.prepago.server.store.Transaction;

/** Writes and reads invoices. An invoice has the id of the change that issued it. */
public final class Invoices {
    private static final int IDS_A_QUERY = 100;

    private static final Pattern LABEL = Pattern.compile("([0-9]{3,18})-([0-9]{9,15})");

    private static final int STAMP_DIGITS = 9;

    /** When an invoice was issued, and for an adjustment the tariff that it brought its month to and its sales' serials. */
    public record Origin(Instant at, Optional<String> tariffDigest, Optional<String> correctedSales) {}

    /** An invoice with its number, as it is printed: {@code 001-000000042}. */
    public record Issued(String label, Invoice content) {}

    private Invoices() {}

    static void openSeries(Transaction tx, String terminal) {
        long count = openSeriesCount(tx);
        tx.update(
                "INSERT INTO invoice_counters (terminal_id, series, last_number) VALUES (?, ?, 0)",
                terminal,
                seriesPrefix(tx) + padded(count + 1, 3));
    }

    /** Closes every terminal's series, and opens one under the latest restore's prefix. */
    public static void reopenEverySeries(Transaction tx) {
        List<String> terminals = tx.list(
                "SELECT terminal_id FROM invoice_counters ORDER BY LENGTH(series), series",
                row -> row.text("terminal_id"));
        String prefix = seriesPrefix(tx);
        for (int i = 0; i < terminals.size(); i++) {
            tx.update(
                    "UPDATE invoice_counters SET series = ?, last_number = 0 WHERE terminal_id = ?",
                    prefix + padded(i + 1, 3),
                    terminals.get(i));
        }
    }

    /** How the open series begin. It comes from the time of the latest restore, so no lost history can have used it. */
    public static String seriesPrefix(Transaction tx) {
        long stamp = Restores.lastStamp(tx);
        return stamp == 0 ? "" : padded(stamp, STAMP_DIGITS);
    }

    /** The place of a series' terminal among the terminals, from 1. A restore does not change it. */
    public static long placeOf(String series) {
        return Long.parseLong(series.length() > STAMP_DIGITS ? series.substring(STAMP_DIGITS) : series);
    }

    /** Whether a restore has closed the series of this printed number. */
    public static boolean isFromBeforeARestore(Transaction tx, String label) {
        String series = label.substring(0, label.indexOf('-'));
        return tx.number("SELECT COUNT(*) AS n FROM invoice_counters WHERE series = ?", series) == 0;
    }

    public static long openSeriesCount(Transaction tx) {
        return tx.number("SELECT COUNT(*) AS n FROM invoice_counters");
    }

    /** The highest that any open series has reached. */
    public static long highestNumber(Transaction tx) {
        return tx.number("SELECT COALESCE(MAX(last_number), 0) AS n FROM invoice_counters");
    }

    /** Whether one of so many terminals could have this series. */
    public static boolean isSeries(String series, String prefix, long terminals) {
        if (!series.matches(prefix + "[0-9]{3,9}")) return false;
        long place = Long.parseLong(series.substring(prefix.length()));
        return place >= 1 && place <= terminals;
    }

    public static Issued issue(Change change, String terminal, Invoice invoice) {
        return issue(change, terminal, invoice, Optional.empty());
    }

    /** @param correctedSales for an adjustment, the serials of the sales that it names */
    public static Issued issue(Change change, String terminal, Invoice invoice, Optional<String> correctedSales) {
        return issue(
                change,
                InvoiceSeries.lock(change.tx(), terminal),
                Accounts.get(change.tx(), invoice.account()),
                invoice,
                correctedSales,
                false);
    }

    /** For a sale that may be pending. Its confirmation or reversal must then call {@link TaxQueue#add}. */
    public static Issued issueForSale(
            Change change, InvoiceSeries series, Account account, Invoice invoice, boolean pending) {
        return issue(change, series, account, invoice, Optional.empty(), pending);
    }

    private static Issued issue(
            Change change,
            InvoiceSeries series,
            Account account,
            Invoice invoice,
            Optional<String> correctedSales,
            boolean pending) {
        Transaction tx = change.tx();
        NewRow row = Parties.pointAt(tx, AuditedTable.INVOICES.row(), account, series.terminal);
        Optional<Long> taxSerial = tx.steady(
                        "SELECT " + TaxSettings.SERIAL + " AS n", found -> found.optionalNumber("n"))
                .get(0)
                .filter(serial -> TaxSettings.mayCover(invoice.currency()));
        change.add(row.set("series", series.name)
                .set("number", series.next(tx))
                .set("tax_serial", taxSerial)
                .set("currency", invoice.currency().getCurrencyCode())
                .set("total", invoice.total())
                .set("kind", invoice.kind().word())
                .set("account_id", invoice.account())
                .set("month", invoice.month().toString())
                .set("at", change.at())
                .set("energy_wh", invoice.energy())
                .set("tariff_digest", adjustedUnder(tx, invoice))
                .set("corrected_sales", correctedSales));
        Booking.of(change).ofAccount(invoice.account()).forMonth(invoice.month());
        List<NewRow> lines = new ArrayList<>();
        invoice.monthly().forEach(line -> lines.add(row(line, true)));
        invoice.other().forEach(line -> lines.add(row(line, false)));
        change.addAll(lines);
        if (!pending && taxSerial.isPresent()) TaxQueue.add(tx, change.id());
        return new Issued(label(row.text("series"), row.number("number")), invoice);
    }

    // A sale names its tariff itself, and a credit note has its sale's.
    private static Optional<String> adjustedUnder(Transaction tx, Invoice invoice) {
        if (invoice.kind() != Invoice.Kind.ADJUSTMENT) return Optional.empty();
        return Months.find(tx, Accounts.get(tx, invoice.account()), invoice.month())
                .map(BillingMonth::tariffDigest);
    }

    private static NewRow row(Line line, boolean monthly) {
        return AuditedTable.INVOICE_LINES
                .row()
                .set("item", line.item())
                .set("category", line.category().name().toLowerCase(Locale.ROOT))
                .set("amount", line.amount())
                .set("monthly", monthly);
    }

    public static Issued get(Transaction tx, String id) {
        Currency currency = tx.one(
                "SELECT currency FROM invoices WHERE change_id = ?",
                row -> Currency.getInstance(row.text("currency")),
                id);
        List<Line> monthly = new ArrayList<>();
        List<Line> other = new ArrayList<>();
        tx.list(
                "SELECT item, category, amount, monthly FROM invoice_lines WHERE change_id = ? ORDER BY line",
                row -> (row.flag("monthly") ? monthly : other)
                        .add(new Line(
                                row.text("item"),
                                new Money(row.number("amount"), currency),
                                Category.valueOf(row.text("category").toUpperCase(Locale.ROOT)))),
                id);
        return tx.one(
                "SELECT * FROM invoices WHERE change_id = ?",
                row -> new Issued(
                        label(row.text("series"), row.number("number")),
                        new Invoice(
                                Invoice.Kind.valueOf(row.text("kind")
                                        .toUpperCase(Locale.ROOT)
                                        .replace('-', '_')),
                                row.text("account_id"),
                                YearMonth.parse(row.text("month")),
                                new Energy(row.number("energy_wh")),
                                currency,
                                monthly,
                                other)),
                id);
    }

    public static Origin origin(Transaction tx, String id) {
        return tx.one(
                "SELECT at, tariff_digest, corrected_sales FROM invoices WHERE change_id = ?",
                row -> new Origin(
                        row.instant("at"), row.optionalText("tariff_digest"), row.optionalText("corrected_sales")),
                id);
    }

    public static boolean exists(Transaction tx, String id) {
        return id.indexOf('\0') < 0 && tx.number("SELECT COUNT(*) AS n FROM invoices WHERE change_id = ?", id) > 0;
    }

    public static String accountOf(Transaction tx, String id) {
        return tx.one("SELECT account_id FROM invoices WHERE change_id = ?", row -> row.text("account_id"), id);
    }

    public static String labelOf(Transaction tx, String id) {
        return tx.one(
                "SELECT series, number FROM invoices WHERE change_id = ?",
                row -> label(row.text("series"), row.number("number")),
                id);
    }

    /** The sum of these invoices, in minor units. */
    public static long total(Transaction tx, List<String> ids) {
        String query = "SELECT COALESCE(SUM(total), 0) AS n FROM invoices WHERE change_id IN (?"
                + ", ?".repeat(IDS_A_QUERY - 1) + ")";
        long total = 0;
        for (int from = 0; from < ids.size(); from += IDS_A_QUERY) {
            // The last run is filled up with nulls, so that one prepared statement serves them all.
            Object[] some =
                    ids.subList(from, Math.min(ids.size(), from + IDS_A_QUERY)).toArray();
            total = Math.addExact(total, tx.number(query, Arrays.copyOf(some, IDS_A_QUERY)));
        }
        return total;
    }

    /** The id of the invoice with this printed number. */
    public static Optional<String> idOf(Transaction tx, String label) {
        Matcher parts = LABEL.matcher(label);
        if (!parts.matches()) return Optional.empty();
        return tx.first(
                "SELECT change_id FROM invoices WHERE series = ? AND number = ?",
                row -> row.text("change_id"),
                parts.group(1),
                Long.parseLong(parts.group(2)));
    }

    public static String label(String series, long number) {
        return series + "-" + padded(number, 9);
    }

    private static String padded(long number, int width) {
        String digits = Long.toString(number);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }
}
