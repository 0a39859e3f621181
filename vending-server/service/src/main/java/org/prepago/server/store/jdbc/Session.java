package org.prepago.server.store.jdbc;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Advance;
import org.prepago.server.store.Batch;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection, for one thread at a time. It is plain JDBC with a statement cache, because SQLite's driver has none,
 * and preparing each statement anew would take much of the single writer's time.
 */
final class Session implements Transaction, AutoCloseable {
    // This strength leaves other transactions free to add rows that refer to the locked ones.
    static final String LOCKING = " FOR NO KEY UPDATE";

    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final int FETCH_SIZE = 1000;
    private static final int MOST_REMEMBERED = 40_000;

    final RoundTrips roundTrips = new RoundTrips();

    private final Connection connection;
    private final boolean locksRows;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private final Map<String, Map<String, Integer>> columns = new HashMap<>();
    private final List<Runnable> afterCommit = new ArrayList<>();

    private @Nullable Cache<List<Object>, Object> remembered;
    private Runnable onLongWork = () -> {};
    private Runnable onErasure = () -> {};
    private Consumer<List<Integer>> onLock = slots -> {};
    private @Nullable LockHistory history;
    private long transactionsSeen;
    private @Nullable Boolean postgres;

    interface SqlCall<T> {
        T call() throws SQLException;
    }

    Session(Connection connection, boolean locksRows) {
        this.connection = connection;
        this.locksRows = locksRows;
    }

    static <T> T attempt(SqlCall<T> call) {
        try {
            return call.call();
        } catch (SQLException e) {
            throw SqlFailures.ofStatement(e);
        }
    }

    @Override
    public int update(String sql, @Nullable Object... values) {
        return withStatement(sql, () -> bind(prepared(sql), values).executeUpdate());
    }

    @Override
    public <T> List<T> list(String sql, Function<Row, T> reader, @Nullable Object... values) {
        ResultSet result = withStatement(sql, () -> bind(prepared(sql), values).executeQuery());
        try (Cursor rows =
                new JdbcCursor(result, result, columns.computeIfAbsent(sql, first -> new HashMap<>()), roundTrips)) {
            List<T> found = new ArrayList<>();
            while (rows.next()) found.add(reader.apply(rows));
            return found;
        }
    }

    List<Row> hold(String sql, @Nullable Object[] values) {
        return withStatement(sql, () -> {
            try (ResultSet result = bind(prepared(sql), values).executeQuery()) {
                return HeldRow.allOf(result);
            }
        });
    }

    /** Runs one statement for many rows, without waiting for each. */
    void updateEach(String sql, List<@Nullable Object[]> rows) {
        withStatement(sql, () -> {
            PreparedStatement statement = prepared(sql);
            for (@Nullable Object[] values : rows) bind(statement, values).addBatch();
            try {
                return statement.executeBatch();
            } catch (BatchUpdateException e) {
                // Its own message quotes the statement's values.
                throw Objects.requireNonNullElse(e.getNextException(), e);
            }
        });
    }

    /** For a session that lasts, and that runs its actions after each commit. */
    void rememberLastingRows() {
        remembered = CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .maximumSize(MOST_REMEMBERED)
                .build();
    }

    @Override
    @SuppressWarnings("unchecked") // A query always has the same reader.
    public <T> Optional<T> lasting(String sql, Function<Row, T> reader, Object... values) {
        Cache<List<Object>, Object> rows = remembered;
        if (rows == null) return first(sql, reader, values);
        List<Object> query = List.of(sql, List.of(values));
        T known = (T) rows.getIfPresent(query);
        if (known != null) return Optional.of(known);
        Optional<T> found = first(sql, reader, values);
        // Until the commit, the row may be one that this transaction added, and that is yet undone.
        found.ifPresent(row -> afterCommit(() -> rows.put(query, row)));
        return found;
    }

    @Override
    public Cursor cursor(String sql, @Nullable Object... values) {
        return roundTrips.make(() -> {
            PreparedStatement statement = connection.prepareStatement(sql);
            statement.setFetchSize(FETCH_SIZE);
            return new JdbcCursor(bind(statement, values).executeQuery(), statement, new HashMap<>(), roundTrips);
        });
    }

    /** Gives a setting of SQLite's. Some act when they are prepared, so they must not come from the statement cache. */
    long pragma(String text) {
        try (Cursor answer = cursor("PRAGMA " + text)) {
            return answer.next() && answer.value(1) instanceof Long first ? first : 0;
        }
    }

    /** Whether SQLite could finish it, with no longer a wait for readers than this. */
    boolean checkpoint(String mode, long waitMilliseconds) {
        long usual = pragma("busy_timeout");
        pragma("busy_timeout = " + waitMilliseconds);
        try {
            return pragma("wal_checkpoint(" + mode + ")") == 0;
        } finally {
            pragma("busy_timeout = " + usual);
        }
    }

    void onLongWork(Runnable liftLimits) {
        onLongWork = liftLimits;
    }

    @Override
    public Transaction allowingLongWork() {
        onLongWork.run();
        return this;
    }

    void onErasure(Runnable emptyLog) {
        onErasure = emptyLog;
    }

    @Override
    public void leaveNoOldCopies() {
        onErasure.run();
    }

    @Override
    public void lock(String sql, @Nullable Object... values) {
        if (locksRows) list(sql + LOCKING, row -> true, values);
        else onLock.accept(LockHistory.slotsOf(values));
    }

    @Override
    public void lockTable(String table) {
        if (locksRows) update("LOCK TABLE " + table + " IN SHARE ROW EXCLUSIVE MODE");
        else onLock.accept(LockHistory.slotsOf(new Object[0]));
    }

    @Override
    public void shareTable(String table) {
        if (locksRows) update("LOCK TABLE " + table + " IN ROW EXCLUSIVE MODE");
    }

    @Override
    public Batch batch() {
        return new SharedTrips(this);
    }

    /** For SQLite's writer. */
    void noteLocksIn(LockHistory writes) {
        onLock = writes::take;
    }

    /** For a reader of SQLite. Call it before the snapshot begins. */
    void readBeside(LockHistory writes) {
        history = writes;
        transactionsSeen = writes.transactionsEnded();
    }

    @Override
    public <T> Advance<T> inAdvance(Supplier<T> work) {
        if (history == null) return Optional::empty;
        Consumer<List<Integer>> usual = onLock;
        List<Integer> asked = new ArrayList<>();
        onLock = asked::addAll;
        try {
            return history.advance(work.get(), transactionsSeen, asked);
        } finally {
            onLock = usual;
        }
    }

    @Override
    public boolean isPostgres() {
        if (postgres == null)
            postgres = attempt(() -> connection.getMetaData().getDatabaseProductName())
                    .equals("PostgreSQL");
        return postgres;
    }

    @Override
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    /** Hands over the actions registered since the last call, as one that never throws. */
    Runnable takeAfterCommit() {
        List<Runnable> actions = List.copyOf(afterCommit);
        afterCommit.clear();
        return () -> actions.forEach(Session::runLogged);
    }

    private static void runLogged(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            LOG.error("An action after a commit failed", e);
        }
    }

    // SQLite's driver finalises a statement that fails, so it must not be taken from the cache again.
    private <T> T withStatement(String sql, SqlCall<T> call) {
        try {
            return roundTrips.make(call);
        } catch (StoreException e) {
            PreparedStatement failed = statements.remove(sql);
            if (failed != null) closeLogged(failed);
            throw e;
        }
    }

    private PreparedStatement prepared(String sql) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        return statement;
    }

    private static PreparedStatement bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) statement.setObject(i + 1, values[i]);
        return statement;
    }

    @Override
    public void close() {
        statements.values().forEach(Session::closeLogged);
        closeLogged(connection);
    }

    static void closeLogged(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            LOG.debug("Closing a database resource failed", e);
        }
    }
}
