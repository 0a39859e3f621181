package org.prepago.server.store.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** The store on PostgreSQL: a transaction for each piece of work, kept apart by row locks. */
final class PostgresDatabase implements Database {
    private static final int WRITERS = 8;
    private static final int READERS = 4;
    // One more for the scanner, and one to ask after long work.
    private static final int CONNECTIONS = WRITERS + READERS + 2;

    // A read locks no rows, so it may pause for longer than a write.
    private static final String SNAPSHOT = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY;"
            + " SET LOCAL idle_in_transaction_session_timeout = '60s'";

    private final HikariDataSource pool;
    private final Duration silence;
    private final Workers writers = new Workers("writer", WRITERS);
    private final Workers readers = new Workers("reader", READERS);
    private final Workers scanner = Workers.forScans();

    /** Leaves the tables as they are. */
    PostgresDatabase(String url, Duration silence) {
        this.pool = PostgresPools.forWork(url, CONNECTIONS, silence);
        this.silence = silence;
    }

    /** @param silence in whole seconds */
    static Database open(String url, Schema schema, Duration silence) {
        PostgresDatabase database = new PostgresDatabase(url, silence);
        try (HikariDataSource unlimited = PostgresPools.forMigrations(url)) {
            if (Migrations.areDue(database.pool, Migrations.POSTGRESQL, schema))
                Migrations.apply(unlimited, Migrations.POSTGRESQL);
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** The last migration that it has had. */
    String version() {
        return Migrations.version(pool, Migrations.POSTGRESQL);
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        return writers.submit(() -> inTransaction(true, work));
    }

    @Override
    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        return readers.submit(() -> inTransaction(false, work));
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return scanner.submit(() -> inTransaction(false, tx -> work.apply(tx.allowingLongWork())));
    }

    // The pool rolls back a connection that is closed with work uncommitted.
    private <T> T inTransaction(boolean writes, Function<Transaction, T> work) {
        Connection connection = Session.attempt(pool::getConnection);
        try (Session session = new Session(connection, writes)) {
            if (!writes) session.update(SNAPSHOT);
            T result;
            try (LongWorkWatch watch = new LongWorkWatch(connection, session.roundTrips, pool, silence)) {
                session.onLongWork(watch::start);
                result = work.apply(session);
            }
            if (writes) commit(connection, session);
            return result;
        } catch (StoreException e) {
            // The pool's other connections lead to the same place, and each would take its own time-out to fail.
            if (SqlFailures.suggestsFailover(e)) pool.getHikariPoolMXBean().softEvictConnections();
            throw e;
        }
    }

    private static void commit(Connection connection, Session session) {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw SqlFailures.ofCommit(e);
        }
        session.takeAfterCommit().run();
    }

    @Override
    public void close() {
        scanner.close();
        writers.close();
        readers.close();
        pool.close();
    }
}
