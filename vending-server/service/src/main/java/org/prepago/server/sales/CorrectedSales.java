package org.prepago.server.sales;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.server.books.Invoice;
import org.prepago.server.books.Invoices;
import org.prepago.server.store.Transaction;

/**
 * The sales that an adjustment names: those that stand in its month when it is issued. Their serials are stored with it,
 * because the audit log orders changes that are close together by their servers' clocks, which can disagree or go back.
 */
public final class CorrectedSales {
    private CorrectedSales() {}

    static String serials(Transaction tx, Invoice adjustment) {
        return standingAnd(tx, adjustment, Optional.empty());
    }

    /** A sale that changes month is named in both. One that is reversed is named if it leaves its month empty. */
    static String serials(Transaction tx, Invoice adjustment, Cause cause) {
        if (cause.kind() != Cause.Kind.MONTH_CHANGE) {
            String standing = serials(tx, adjustment);
            if (!standing.isEmpty() || !cause.kind().namesSale()) return standing;
        }
        return standingAnd(tx, adjustment, Optional.of(cause.id()));
    }

    /** @param also a sale to name even if it does not stand there, such as one that the adjustment takes out of the month */
    private static String standingAnd(Transaction tx, Invoice adjustment, Optional<String> also) {
        return tx
                .list(
                        "SELECT serial FROM sales s WHERE account_id = ? AND (change_id = ? OR COALESCE((SELECT c.month"
                                + " FROM month_changes c WHERE c.sale_id = s.change_id ORDER BY c.serial DESC LIMIT 1), s.month) = ?"
                                + " AND NOT EXISTS (SELECT 1 FROM sale_moves m WHERE m.sale_id = s.change_id AND m.status = 'reversed'))"
                                + " ORDER BY serial",
                        row -> row.number("serial"),
                        adjustment.account(),
                        also.orElse(""),
                        adjustment.month().toString())
                .stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    /** Their ids, oldest first. Empty for an adjustment from before schema 7, which stored none. */
    public static Optional<List<String>> of(Transaction tx, String adjustment, String account) {
        return Invoices.origin(tx, adjustment)
                .correctedSales()
                .map(serials -> Arrays.stream(serials.split(" "))
                        .filter(serial -> !serial.isEmpty())
                        .map(serial -> tx.one(
                                "SELECT change_id FROM sales WHERE account_id = ? AND serial = ?",
                                row -> row.text("change_id"),
                                account,
                                Long.parseLong(serial)))
                        .toList());
    }
}
