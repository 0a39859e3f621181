package org.prepago.server.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.NewRow;
import org.prepago.server.store.Transaction;

/**
 * The regulator's counts of contracts and requests. These can be back-dated, so a closed month keeps the counts that it
 * was closed with, and what it has gained since counts in the first open month.
 */
final class ContractCounts {
    private static final String UNANSWERED = "requests_unanswered";
    private static final String REQUESTS =
            "SELECT SUBSTR(r.made_on, 1, 7) AS month, '' AS tariff FROM contract_requests r"
                    + " LEFT JOIN contract_answers x ON x.request_id = r.change_id WHERE ";
    private static final String SIGNED = byTariff("signed_on") + " JOIN contracts c ON c.account_id = a.id";
    // A contract also ends when its customer moves out.
    private static final String CLOSED = byTariff("closed_on") + """
             JOIN (SELECT account_id, closed_on FROM contract_closings
              UNION ALL SELECT x.account_id, x.on_day FROM account_closings x JOIN contracts k ON k.account_id = x.account_id
              WHERE x.status <> 'open' AND x.serial = (SELECT MAX(serial) FROM account_closings y WHERE y.account_id = x.account_id)
                AND NOT EXISTS (SELECT 1 FROM contract_closings z WHERE z.account_id = x.account_id)
            ) AS c ON c.account_id = a.id""";

    /** Each measure, with a query that has a row for each thing that it counts. */
    private static final List<Map.Entry<String, String>> MEASURES = List.of(
            Map.entry("contracts_signed", SIGNED),
            Map.entry("contracts_imposed", SIGNED + " WHERE c.imposed_for IS NOT NULL"),
            Map.entry("remote_area_waivers", SIGNED + " WHERE c.waiver = 1"),
            Map.entry("contracts_closed", CLOSED),
            Map.entry("requests_to_join", REQUESTS + "r.kind = 'join'"),
            Map.entry("requests_to_leave", REQUESTS + "r.kind = 'leave'"),
            Map.entry("requests_refused", REQUESTS + "x.ground IS NOT NULL"),
            Map.entry("requests_answered_late", REQUESTS + "x.answered_on > r.due_on"),
            Map.entry(UNANSWERED, REQUESTS + "x.request_id IS NULL"));

    record Count(String month, String tariff, String measure, long n) {
        NewRow row() {
            return AuditedTable.CLOSED_COUNTS
                    .row()
                    .set("month", month)
                    .set("tariff", tariff)
                    .set("measure", measure)
                    .set("n", n);
        }
    }

    private ContractCounts() {}

    private static String byTariff(String day) {
        String month = "SUBSTR(c." + day + ", 1, 7)";
        return "SELECT " + month
                + " AS month, COALESCE((SELECT t.tariff FROM account_tariffs t WHERE t.account_id = a.id"
                + " AND COALESCE(t.from_month, '') <= " + month
                + " ORDER BY t.serial DESC LIMIT 1), a.tariff) AS tariff"
                + " FROM accounts a";
    }

    static List<Count> of(Transaction tx, Period period) {
        String firstOpen = Period.open(tx).first();
        List<Count> closed = tx.list(
                "SELECT * FROM closed_counts ORDER BY month, change_id, line",
                row -> new Count(row.text("month"), row.text("tariff"), row.text("measure"), row.number("n")));
        Map<List<String>, Long> open = new LinkedHashMap<>();
        ObjLongConsumer<Count> add = (count, sign) -> {
            boolean carried = count.month.compareTo(firstOpen) < 0;
            // It says how things stood, so an answer since then is nothing to correct.
            if (carried && count.measure.equals(UNANSWERED)) return;
            open.merge(
                    List.of(carried ? firstOpen : count.month, count.tariff, count.measure), sign * count.n, Long::sum);
        };
        if (period.last().compareTo(firstOpen) >= 0) {
            MEASURES.forEach(measure -> present(tx, measure).forEach(count -> add.accept(count, 1)));
            closed.forEach(count -> add.accept(count, -1));
        }
        return Stream.concat(
                        closed.stream(),
                        open.entrySet().stream()
                                .map(sum -> new Count(
                                        sum.getKey().get(0),
                                        sum.getKey().get(1),
                                        sum.getKey().get(2),
                                        sum.getValue())))
                .filter(count -> count.n != 0 && period.has(count.month))
                .toList();
    }

    private static List<Count> present(Transaction tx, Map.Entry<String, String> measure) {
        return tx.list(
                "SELECT month, tariff, COUNT(*) AS n FROM (" + measure.getValue()
                        + ") AS counted GROUP BY 1, 2 ORDER BY 1, 2",
                row -> new Count(row.text("month"), row.text("tariff"), measure.getKey(), row.number("n")));
    }
}
