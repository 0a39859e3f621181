package org.prepago.server.store.jdbc;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Row;

/** A row that outlasts its result. */
final class HeldRow implements Row {
    private final Map<String, Integer> columns;
    private final @Nullable Object[] values;

    private HeldRow(Map<String, Integer> columns, @Nullable Object[] values) {
        this.columns = columns;
        this.values = values;
    }

    static List<Row> allOf(ResultSet result) throws SQLException {
        if (!result.next()) return List.of();
        int width = result.getMetaData().getColumnCount();
        Map<String, Integer> columns = new HashMap<>();
        for (int i = 0; i < width; i++) columns.putIfAbsent(result.getMetaData().getColumnLabel(i + 1), i);
        List<Row> rows = new ArrayList<>();
        do {
            @Nullable Object[] values = new Object[width];
            for (int i = 0; i < width; i++) values[i] = whole(result.getObject(i + 1));
            rows.add(new HeldRow(columns, values));
        } while (result.next());
        return rows;
    }

    // PostgreSQL gives a sum as a decimal.
    private static @Nullable Object whole(@Nullable Object value) {
        if (value instanceof BigDecimal sum) return sum.longValueExact();
        return value instanceof Integer small ? Long.valueOf(small) : value;
    }

    @Override
    public @Nullable Object value(String column) {
        Integer place = columns.get(column);
        if (place == null) throw new IllegalStateException("the query has no column " + column);
        return values[place];
    }
}
