package org.prepago.server.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.store.Row;

/**
 * A row for an audited table, filled in by column name and then given to {@link Change#add}. Every column must be set
 * exactly once, if only to null.
 */
public final class NewRow implements Row {
    private final AuditedTable table;
    private final @Nullable Object[] values;
    private final BitSet given = new BitSet();

    NewRow(AuditedTable table) {
        this.table = table;
        this.values = new Object[table.columns().size()];
    }

    public NewRow set(String column, String text) {
        return put(column, requireNonNull(text, column));
    }

    public NewRow set(String column, byte[] bytes) {
        return put(column, requireNonNull(bytes, column));
    }

    public NewRow set(String column, long number) {
        return put(column, number);
    }

    /** As 1 or 0. */
    public NewRow set(String column, boolean flag) {
        return set(column, flag ? 1 : 0);
    }

    /** In minor units. */
    public NewRow set(String column, Money amount) {
        return set(column, amount.minor());
    }

    /** In watt-hours. */
    public NewRow set(String column, Energy energy) {
        return set(column, energy.wattHours());
    }

    /** In seconds since 1970. */
    public NewRow set(String column, Instant time) {
        return set(column, time.getEpochSecond());
    }

    /** A text, bytes or a whole number; or null, if it is empty. */
    public NewRow set(String column, Optional<?> optional) {
        Object value = optional.orElse(null);
        if (value instanceof Integer number) return set(column, number.longValue());
        if (value == null || value instanceof String || value instanceof byte[] || value instanceof Long) {
            return put(column, value);
        }
        throw refusal(column, "cannot hold a " + value.getClass().getSimpleName());
    }

    public NewRow setNull(String... columns) {
        for (String column : columns) put(column, null);
        return this;
    }

    @Override
    public @Nullable Object value(String column) {
        return values()[table.indexOf(column)];
    }

    AuditedTable table() {
        return table;
    }

    /** In the order of the table's columns. */
    @Nullable
    Object[] values() {
        int missing = given.nextClearBit(0);
        if (missing < values.length) throw refusal(table.columns().get(missing), "was not set");
        return values;
    }

    private NewRow put(String column, @Nullable Object value) {
        int index = table.indexOf(column);
        if (given.get(index)) throw refusal(column, "was set twice");
        if (value != null && value instanceof byte[] != table.holdsBytes(index)) {
            throw refusal(column, table.holdsBytes(index) ? "holds only bytes" : "cannot hold bytes");
        }
        given.set(index);
        values[index] = value;
        return this;
    }

    private IllegalStateException refusal(String column, String fault) {
        return new IllegalStateException(table.table() + "." + column + " " + fault);
    }
}
