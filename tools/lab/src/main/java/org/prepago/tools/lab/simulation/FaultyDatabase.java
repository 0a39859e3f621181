package org.prepago.tools.lab.simulation;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One server process's way to the database. It stands under the JDBC connection, so the store's own code meets each
 * failure as SQLite would report it.
 */
final class FaultyDatabase {
    private static final int SQLITE_IOERR = 10;
    private static final int SQLITE_FULL = 13;
    private static final Pattern CHANGES_ROWS = Pattern.compile("\\s*(INSERT|UPDATE|DELETE)\\b");

    private final RunContext context;
    private final Connection database;
    private final Runnable onCrash;
    private boolean crashed;
    private long failedAt = -1;

    private interface Call {
        @Nullable
        Object run() throws SQLException;
    }

    FaultyDatabase(RunContext context, Connection database, Runnable onCrash) {
        this.context = context;
        this.database = database;
        this.onCrash = onCrash;
    }

    /** Closing it leaves the database open, for the next process. */
    Connection connection() {
        return proxy(Connection.class, (self, method, arguments) -> {
            if (method.getName().equals("close")) return null;
            Object result = forward(database, method, arguments);
            return result instanceof PreparedStatement statement ? watched(statement, (String) arguments[0]) : result;
        });
    }

    /** Whether it has failed a statement in this instant, which excuses the store for failing. */
    boolean hasJustFailed() {
        return failedAt == context.queue.now();
    }

    private PreparedStatement watched(PreparedStatement statement, String sql) {
        boolean changesRows = CHANGES_ROWS.matcher(sql).lookingAt();
        return proxy(PreparedStatement.class, (self, method, arguments) -> {
            Call call = () -> forward(statement, method, arguments);
            if (!method.getName().startsWith("execute")) return call.run();
            if (crashed) throw failure(SQLITE_IOERR);
            if (changesRows) return change(call);
            return sql.equals("COMMIT") ? commit(call) : call.run();
        });
    }

    private @Nullable Object change(Call change) throws SQLException {
        if (context.strikes(Fault.CRASH_MID_TRANSACTION, "server")) throw crash(rollBack(SQLITE_IOERR));
        if (context.strikes(Fault.DISK_FULL, "a statement")) {
            // SQLite may undo the one statement, or the whole transaction.
            throw context.queue.now() % 2 == 0 ? failure(SQLITE_FULL) : rollBack(SQLITE_FULL);
        }
        return change.run();
    }

    private @Nullable Object commit(Call commit) throws SQLException {
        if (context.strikes(Fault.CRASH_BEFORE_COMMIT, "server")) throw crash(rollBack(SQLITE_IOERR));
        if (context.strikes(Fault.DISK_FULL, "a commit")) throw rollBack(SQLITE_FULL);
        if (context.strikes(Fault.UNKNOWN_COMMIT_LOST, "server")) throw rollBack(SQLITE_IOERR);
        Object result = commit.run();
        if (context.strikes(Fault.CRASH_AFTER_COMMIT, "server")) throw crash(failure(SQLITE_IOERR));
        if (context.strikes(Fault.UNKNOWN_COMMIT_KEPT, "server")) throw failure(SQLITE_IOERR);
        return result;
    }

    // The dead process's code still unwinds, but nothing that it does reaches the database or the network.
    private SQLException crash(SQLException failure) {
        crashed = true;
        onCrash.run();
        return failure;
    }

    private SQLException rollBack(int code) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute("ROLLBACK");
        }
        return failure(code);
    }

    private SQLException failure(int code) {
        failedAt = context.queue.now();
        return new SQLException("a simulated fault", null, code);
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(FaultyDatabase.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static @Nullable Object forward(Object target, Method method, Object[] arguments) throws SQLException {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof SQLException failure) throw failure;
            throw new IllegalStateException(e);
        }
    }
}
