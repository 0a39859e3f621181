package org.prepago.server.reports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** What a regulator may ask for (Regulation CONELEC 002/14, section 10): one measure a row, for each month and tariff. */
final class RegulatorSummary {
    private static final String REQUESTS =
            "SELECT SUBSTR(r.made_on, 1, 7) AS month, '' AS tariff, COUNT(*) AS n FROM contract_requests r"
                    + " LEFT JOIN contract_answers x ON x.request_id = r.change_id WHERE SUBSTR(r.made_on, 1, 7) BETWEEN ? AND ? AND ";
    private static final String SIGNED =
            "SELECT SUBSTR(c.signed_on, 1, 7) AS month, a.tariff, COUNT(*) AS n FROM contracts c"
                    + " JOIN accounts a ON a.id = c.account_id WHERE SUBSTR(c.signed_on, 1, 7) BETWEEN ? AND ?";
    private static final String INVOICES =
            "SELECT i.month, a.tariff, COUNT(*) AS n" + UtilitySheets.INVOICES + UtilitySheets.IN_PERIOD;

    private final Transaction tx;
    private final Period period;
    private final List<List<Object>> rows = new ArrayList<>();

    private RegulatorSummary(Transaction tx, Period period) {
        this.tx = tx;
        this.period = period;
    }

    static Sheet of(Transaction tx, Period period) {
        RegulatorSummary summary = new RegulatorSummary(tx, period);
        summary.addSales();
        summary.addContracts();
        summary.rows.sort(Comparator.comparing(row -> row.get(0) + " " + row.get(1)));
        return new Sheet("regulator", "month tariff measure value unit", summary.rows);
    }

    private void addSales() {
        count(
                "accounts_buying",
                "SELECT m.month, a.tariff, COUNT(*) AS n FROM months m JOIN accounts a ON a.id = m.account_id WHERE m.month BETWEEN ? AND ? AND m.energy_wh > 0");
        count("sales", INVOICES + " AND i.kind = 'sale'");
        count("reversals", INVOICES + " AND i.kind = 'credit-note'");
        add(
                "SELECT i.month, a.tariff, SUM(i.energy_wh) AS n" + UtilitySheets.INVOICES + UtilitySheets.IN_PERIOD
                        + " GROUP BY 1, 2",
                row -> row(row, "energy_billed", Sheet.kwh(row, "n"), "kWh"));
        add(
                "SELECT l.month, a.tariff, l.category, l.currency, SUM(l.amount) AS n" + UtilitySheets.LINES
                        + " GROUP BY 1, 2, 3, 4 ORDER BY 3",
                row -> row(row, "billed_" + row.text("category"), Sheet.money(row, "n"), row.text("currency")));
    }

    private void addContracts() {
        count("contracts_signed", SIGNED);
        count("contracts_imposed", SIGNED + " AND c.imposed_for IS NOT NULL");
        count("remote_area_waivers", SIGNED + " AND c.waiver = 1");
        count(
                "contracts_closed",
                "SELECT SUBSTR(c.closed_on, 1, 7) AS month, a.tariff, COUNT(*) AS n FROM (SELECT account_id, closed_on FROM contract_closings"
                        + " UNION ALL SELECT x.account_id, x.on_day FROM account_closings x JOIN contracts k ON k.account_id = x.account_id"
                        + " WHERE x.status <> 'open' AND x.serial = (SELECT MAX(serial) FROM account_closings y WHERE y.account_id = x.account_id)"
                        + " AND NOT EXISTS (SELECT 1 FROM contract_closings z WHERE z.account_id = x.account_id)) AS c"
                        + " JOIN accounts a ON a.id = c.account_id WHERE SUBSTR(c.closed_on, 1, 7) BETWEEN ? AND ?");
        count("requests_to_join", REQUESTS + "r.kind = 'join'");
        count("requests_to_leave", REQUESTS + "r.kind = 'leave'");
        count("requests_refused", REQUESTS + "x.ground IS NOT NULL");
        count("requests_answered_late", REQUESTS + "x.answered_on > r.due_on");
        count("requests_unanswered", REQUESTS + "x.request_id IS NULL");
    }

    private void count(String measure, String query) {
        add(query + " GROUP BY 1, 2", row -> row(row, measure, Sheet.count(row, "n"), ""));
    }

    private void add(String query, Function<Row, List<Object>> reader) {
        rows.addAll(tx.list(query, reader, period.first(), period.last()));
    }

    private static List<Object> row(Row found, String measure, BigDecimal value, String unit) {
        return List.of(found.text("month"), found.text("tariff"), measure, value, unit);
    }
}
