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
    private static final String INVOICES = "SELECT b.month, b.tariff, COUNT(*) AS n" + Booked.INVOICES;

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
        // By the month that is billed too, so that reversing a closed month's sale doesn't cancel this month's.
        count(
                "accounts_buying",
                "SELECT month, tariff, COUNT(DISTINCT account_id) AS n FROM (SELECT b.month, b.tariff, b.account_id"
                        + Booked.INVOICES + " GROUP BY 1, 2, 3, i.month HAVING SUM(i.energy_wh) > 0) AS buyers");
        count("sales", INVOICES + " AND i.kind = 'sale'");
        count("reversals", INVOICES + " AND i.kind = 'credit-note'");
        add(
                "SELECT b.month, b.tariff, SUM(i.energy_wh) AS n" + Booked.INVOICES + " GROUP BY 1, 2",
                row -> row(row, "energy_billed", Sheet.kwh(row, "n"), "kWh"));
        add(
                "SELECT l.month, l.tariff, l.category, l.currency, SUM(l.amount) AS n" + UtilitySheets.LINES
                        + " GROUP BY 1, 2, 3, 4 ORDER BY 3, 4",
                row -> row(row, "billed_" + row.text("category"), Sheet.money(row, "n"), row.text("currency")));
    }

    private void addContracts() {
        for (ContractCounts.Count count : ContractCounts.of(tx, period))
            rows.add(List.of(count.month(), count.tariff(), count.measure(), BigDecimal.valueOf(count.n()), ""));
    }

    private void count(String measure, String query) {
        add(query + " GROUP BY 1, 2", row -> row(row, measure, Sheet.count(row, "n"), ""));
    }

    private void add(String query, Function<Row, List<Object>> reader) {
        rows.addAll(Booked.list(tx, period, query, reader));
    }

    private static List<Object> row(Row found, String measure, BigDecimal value, String unit) {
        return List.of(found.text("month"), found.text("tariff"), measure, value, unit);
    }
}
