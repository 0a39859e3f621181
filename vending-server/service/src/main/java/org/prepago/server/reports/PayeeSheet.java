package org.prepago.server.reports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Levies, taxes and subsidies, by the payee that each invoice's own tariff names. So no later upload changes a row. */
final class PayeeSheet {
    // An adjustment may take away an item that only the month's earlier tariff has, so it also needs that one.
    // Ids follow the real clock, which can go back, so a sale that was booked in a later month is ruled out too.
    private static final String QUERY = """
            SELECT month, digest, earlier, category, item, currency, SUM(amount) AS amount FROM (
              SELECT b.month, COALESCE(s.tariff_digest, i.tariff_digest) AS digest,
                CASE WHEN i.kind = 'adjustment' THEN (
                  SELECT e.tariff_digest FROM sales e WHERE e.account_id = i.account_id AND e.month = i.month
                    AND e.change_id < i.change_id AND %s <= b.month
                    AND EXISTS (SELECT 1 FROM invoice_lines o WHERE o.change_id = e.change_id AND o.item = l.item)
                  ORDER BY e.serial DESC LIMIT 1) END AS earlier,
                l.category, l.item, i.currency, l.amount
              FROM booked b CROSS JOIN invoices i CROSS JOIN invoice_lines l
                LEFT JOIN sale_moves m ON m.change_id = i.change_id
                LEFT JOIN sales s ON s.change_id = COALESCE(m.sale_id, i.change_id)
              WHERE i.change_id = b.change_id AND l.change_id = b.change_id AND l.amount <> 0
                AND l.category IN ('third_party', 'tax', 'subsidy')
            ) AS levies GROUP BY 1, 2, 3, 4, 5, 6""".formatted(Booked.monthOf("e"));

    private record Levy(String month, String payee, String category, String item, String currency) {
        static final Comparator<Levy> ORDER = Comparator.comparing(Levy::month)
                .thenComparing(Levy::payee)
                .thenComparing(Levy::category)
                .thenComparing(Levy::item)
                .thenComparing(Levy::currency);
    }

    private record Part(Levy unnamed, List<String> digests, BigDecimal amount) {}

    private PayeeSheet() {}

    static Sheet of(Transaction tx, Period period, TariffsInForce tariffs) {
        Map<Levy, BigDecimal> totals = new TreeMap<>(Levy.ORDER);
        for (Part part : Booked.list(tx, period, QUERY, PayeeSheet::read)) {
            Levy levy = part.unnamed;
            String payee = part.digests.stream()
                    .flatMap(digest -> tariffs.byDigest(tx, digest).tariff().payee(levy.item).stream())
                    .findFirst()
                    .orElse(levy.payee);
            totals.merge(
                    new Levy(levy.month, payee, levy.category, levy.item, levy.currency), part.amount, BigDecimal::add);
        }
        List<List<Object>> rows = new ArrayList<>();
        totals.forEach((levy, net) -> {
            BigDecimal zero = BigDecimal.valueOf(0, net.scale());
            rows.add(List.of(
                    levy.month,
                    levy.payee,
                    levy.category,
                    levy.item,
                    net.max(zero),
                    net.negate().max(zero),
                    levy.currency));
        });
        return new Sheet("payees", "month payee category item owed claimed currency", rows);
    }

    private static Part read(Row row) {
        return new Part(
                new Levy(
                        row.text("month"),
                        row.text("item"),
                        row.text("category"),
                        row.text("item"),
                        row.text("currency")),
                Stream.of("digest", "earlier")
                        .flatMap(column -> row.optionalText(column).stream())
                        .toList(),
                Sheet.money(row, "amount"));
    }
}
