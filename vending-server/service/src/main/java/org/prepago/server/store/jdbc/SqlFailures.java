package org.prepago.server.store.jdbc;

import java.sql.SQLException;
import java.util.Set;
import org.prepago.server.store.StoreException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Tells a database's outage from a bug in a statement. */
final class SqlFailures {
    // Unsupported feature, cardinality, bad data, constraint, and syntax.
    private static final Set<String> BUG_CLASSES = Set.of("0A", "21", "22", "23", "42");
    private static final String NO_PRIVILEGE = "42501";
    private static final Set<Integer> SQLITE_BUGS = Set.of(
            SQLiteErrorCode.SQLITE_ERROR.code,
            SQLiteErrorCode.SQLITE_TOOBIG.code,
            SQLiteErrorCode.SQLITE_CONSTRAINT.code,
            SQLiteErrorCode.SQLITE_MISMATCH.code,
            SQLiteErrorCode.SQLITE_MISUSE.code,
            SQLiteErrorCode.SQLITE_RANGE.code);

    private SqlFailures() {}

    static StoreException ofStatement(SQLException cause) {
        return isBug(cause) ? StoreException.rejected(cause) : StoreException.unavailable("the database failed", cause);
    }

    static StoreException ofCommit(SQLException cause) {
        // A deferred constraint stops the commit, and with no room its last frame never reaches SQLite's log.
        boolean undone = isBug(cause) || cause.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code;
        return undone ? ofStatement(cause) : StoreException.outcomeUnknown(cause);
    }

    /** Whether PostgreSQL's connection broke, or leads to a server that has become a standby. */
    static boolean suggestsFailover(StoreException failure) {
        return failure.getCause() instanceof SQLException cause
                && String.valueOf(cause.getSQLState()).matches("08...|57P0.|25006");
    }

    private static boolean isBug(SQLException cause) {
        if (cause instanceof SQLiteException) return SQLITE_BUGS.contains(cause.getErrorCode());
        String state = String.valueOf(cause.getSQLState());
        return !state.equals(NO_PRIVILEGE) && BUG_CLASSES.stream().anyMatch(state::startsWith);
    }
}
