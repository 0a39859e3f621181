package org.prepago.server.reports;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.store.Row;

/**
 * A report's table.
 *
 * @param name its sheet's
 * @param columns with spaces between them
 * @param rows each cell is a {@code String}, which stays text, or a {@code BigDecimal}
 */
record Sheet(String name, String columns, List<List<Object>> rows) {
    List<String> header() {
        return List.of(columns.split(" "));
    }

    static BigDecimal money(Row row, String column) {
        return new Money(row.number(column), Currency.getInstance(row.text("currency"))).toBigDecimal();
    }

    static BigDecimal kwh(Row row, String column) {
        return new BigDecimal(new Energy(row.number(column)).toPlainString());
    }

    static BigDecimal count(Row row, String column) {
        return BigDecimal.valueOf(row.number(column));
    }
}
