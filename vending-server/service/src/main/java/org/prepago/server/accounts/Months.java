package org.prepago.server.accounts;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.money.Energy;
import org.prepago.server.store.Json;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** The months table. */
public final class Months {
    private static final TypeReference<LinkedHashMap<String, Long>> AMOUNTS = new TypeReference<>() {};
    private static final String SELECT = "SELECT * FROM months WHERE account_id = ?";

    private Months() {}

    /** The last month in which a sale stands. */
    public static Optional<BillingMonth> latestWithSales(Transaction tx, Account account) {
        return tx.first(SELECT + " AND energy_wh > 0 ORDER BY month DESC LIMIT 1", Months::read, account.id());
    }

    public static Optional<BillingMonth> find(Transaction tx, Account account, YearMonth month) {
        return tx.first(SELECT + " AND month = ?", Months::read, account.id(), month.toString());
    }

    /** The months in which a sale stands. */
    public static Set<YearMonth> withSales(Transaction tx, Account account) {
        return Set.copyOf(tx.list(
                "SELECT month FROM months WHERE account_id = ? AND energy_wh > 0",
                row -> YearMonth.parse(row.text("month")),
                account.id()));
    }

    /** What was sold from one month until before another, oldest first. */
    public static List<BillingMonth> soldBetween(Transaction tx, Account account, YearMonth first, YearMonth end) {
        return tx.list(
                SELECT + " AND month >= ? AND month < ? AND energy_wh > 0 ORDER BY month",
                Months::read,
                account.id(),
                first.toString(),
                end.toString());
    }

    /** The months in which a sale stands, newest first. */
    public static List<BillingMonth> newestFirst(Transaction tx, Account account) {
        return tx.list(SELECT + " AND energy_wh > 0 ORDER BY month DESC", Months::read, account.id());
    }

    /** The months in which a sale stands, oldest first. */
    public static List<BillingMonth> sold(Transaction tx, Account account) {
        return tx.list(SELECT + " AND energy_wh > 0 ORDER BY month", Months::read, account.id());
    }

    /** Every month that any account has, oldest first. Each step is one look-up in an index. */
    public static List<YearMonth> all(Transaction tx) {
        List<YearMonth> months = new ArrayList<>();
        for (Optional<String> month = after(tx, ""); month.isPresent(); month = after(tx, month.get()))
            months.add(YearMonth.parse(month.get()));
        return months;
    }

    private static Optional<String> after(Transaction tx, String month) {
        return tx.first(
                "SELECT month FROM months WHERE month > ? ORDER BY month LIMIT 1", row -> row.text("month"), month);
    }

    public static boolean anySoldUnder(Transaction tx, String tariff, YearMonth month) {
        return tx.first(
                        "SELECT m.month FROM months m JOIN tariff_texts t ON t.digest = m.tariff_digest"
                                + " WHERE m.month = ? AND m.energy_wh > 0 AND t.tariff = ? LIMIT 1",
                        row -> true,
                        month.toString(),
                        tariff)
                .isPresent();
    }

    public static void save(Transaction tx, Account account, BillingMonth month) {
        tx.send(
                "INSERT INTO months (account_id, month, tariff_digest, version_from, energy_wh, billed, last_sale)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (account_id, month) DO UPDATE"
                        + " SET tariff_digest = excluded.tariff_digest, version_from = excluded.version_from,"
                        + " energy_wh = excluded.energy_wh, billed = excluded.billed, last_sale = excluded.last_sale",
                account.id(),
                month.month().toString(),
                month.tariffDigest(),
                month.versionFrom().toString(),
                month.energy().wattHours(),
                Json.write(month.billed()),
                month.lastSale());
    }

    public static BillingMonth read(Row row) {
        try {
            return new BillingMonth(
                    YearMonth.parse(row.text("month")),
                    row.text("tariff_digest"),
                    LocalDate.parse(row.text("version_from")),
                    new Energy(row.number("energy_wh")),
                    Json.MAPPER.readValue(row.text("billed"), AMOUNTS),
                    row.number("last_sale"));
        } catch (JsonProcessingException | DateTimeParseException e) {
            throw new IllegalStateException("a row of months is damaged", e);
        }
    }
}
