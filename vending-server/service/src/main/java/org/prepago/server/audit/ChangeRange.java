package org.prepago.server.audit;

import java.util.Collections;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * The changes that a check reads: all, those from one id on, or just one. In a query, {@code {s.change_id}} stands for
 * the condition that this column is in the range. The query takes no other parameter.
 */
public final class ChangeRange {
    public static final ChangeRange ALL = new ChangeRange("1 = 1", "");

    private static final Pattern MARK = Pattern.compile("\\{([\\w.]+)}");

    private final String condition;
    private final String id;

    private ChangeRange(String condition, String id) {
        this.condition = condition;
        this.id = id;
    }

    public static ChangeRange from(String id) {
        return new ChangeRange("$1 >= ?", id);
    }

    public static ChangeRange only(String id) {
        return new ChangeRange("$1 = ?", id);
    }

    public Cursor cursor(Transaction tx, String query) {
        String sql = MARK.matcher(query).replaceAll(condition);
        return tx.cursor(sql, values(sql));
    }

    public <T> Optional<T> first(Transaction tx, String query, Function<Row, T> reader) {
        String sql = MARK.matcher(query).replaceAll(condition);
        return tx.first(sql, reader, values(sql));
    }

    private Object[] values(String sql) {
        return Collections.nCopies((int) sql.chars().filter(next -> next == '?').count(), id)
                .toArray();
    }
}
