package org.prepago.server.audit;

import java.util.stream.Stream;
import org.prepago.server.store.Transaction;

/** Which change came first, by the audit log. The billing clock cannot tell, since it may have been set back. */
public final class LogOrder {
    // Entries that have no number yet come last, in the order in which the sequencer will number them.
    private static final String NOT_AFTER =
            "(COALESCE(e.number, " + Long.MAX_VALUE + "), e.id) <= (COALESCE(c.number, " + Long.MAX_VALUE + "), c.id)";

    private LogOrder() {}

    public static boolean isNotAfter(Transaction tx, String change, String other) {
        return tx.number(
                        "SELECT COUNT(*) AS n FROM audit_entries e, audit_entries c WHERE e.id = ? AND c.id = ? AND "
                                + NOT_AFTER,
                        change,
                        other)
                > 0;
    }

    /**
     * The serial that was in force when a change was made, or 0 if there was none.
     *
     * @param owner a condition on the table, which is named {@code v}
     */
    public static long serialAt(Transaction tx, String change, AuditedTable table, String owner, Object... values) {
        return tx.number(
                "SELECT COALESCE(MAX(v.serial), 0) AS n FROM " + table.table()
                        + " v, audit_entries e, audit_entries c WHERE c.id = ? AND e.id = v.change_id AND " + NOT_AFTER
                        + " AND " + owner,
                Stream.concat(Stream.of(change), Stream.of(values)).toArray());
    }
}
