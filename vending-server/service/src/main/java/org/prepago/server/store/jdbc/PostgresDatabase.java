package org.prepago.server.store.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** The store on PostgreSQL: a transaction for each piece of work, kept apart by row locks. */
final class PostgresDatabase implements Database {
    private static final int WRITERS = 8;
    private static final int READERS = 4;
    private static final int CONNECT_MILLISECONDS = 3000;

    // A server-wide synchronous_commit of "off" would let a reply leave before its commit is on disk.
    // The time-outs keep a server that has frozen or vanished from holding its locks against the others.
    private static final String SESSION_SETTINGS = """
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
            SET lock_timeout = '10s';
            SET idle_in_transaction_session_timeout = '60s'""";

    // The driver logs a URL that it can't read, password and all. The field keeps the setting from being collected.
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    private final HikariDataSource pool;
    private final Workers writers = new Workers("writer", WRITERS);
    private final Workers readers = new Workers("reader", READERS);

    private final Workers scanner = Workers.forScans();

    private PostgresDatabase(HikariDataSource pool) {
        this.pool = pool;
    }

    static HikariDataSource pool(String url) {
        DRIVER_LOG.setLevel(Level.OFF);
        try {
            DriverManager.getDriver(url);
        } catch (SQLException malformed) {
            throw StoreException.unavailable("the database must be jdbc:postgresql://HOST[:PORT]/NAME?user=USER", null);
        }
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setDriverClassName("org.postgresql.Driver");
        config.setMaximumPoolSize(WRITERS + READERS + 1);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(CONNECT_MILLISECONDS);
        config.setAutoCommit(false);
        config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        config.setConnectionInitSql(SESSION_SETTINGS);
        config.setIsolateInternalQueries(true);
        // The detail of a constraint's error quotes the row.
        config.addDataSourceProperty("logServerErrorDetail", "false");

        config.addDataSourceProperty("tcpKeepAlive", "true");
        try {
            return new HikariDataSource(config);
        } catch (RuntimeException e) {
            throw StoreException.unavailable(
                    "cannot connect to PostgreSQL", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    static Database open(String url, Schema schema) {
        HikariDataSource pool = pool(url);
        try {
            Migrations.apply(pool, Migrations.POSTGRESQL, schema);
        } catch (RuntimeException e) {
            pool.close();
            throw e;
        }
        return new PostgresDatabase(pool);
    }

    // In both methods, the pool rolls back a connection that is closed with work uncommitted.
    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        return writers.submit(() -> {
            Connection connection = Session.attempt(pool::getConnection);
            try (Session session = new Session(connection, true)) {
                T result = work.apply(session);
                connection.commit();
                session.takeAfterCommit().run();
                return result;
            } catch (SQLException e) {
                throw StoreException.outcomeUnknown(e);
            }
        });
    }

    @Override
    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        return readers.submit(() -> inSnapshot(pool, work));
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return scanner.submit(() -> scan(pool, work));
    }

    /** A scan locks no rows, so it may pause for as long as its work with them takes. */
    static <T> T scan(DataSource source, Function<Transaction, T> work) {
        return inSnapshot(source, tx -> {
            tx.update("SET LOCAL idle_in_transaction_session_timeout = 0");
            return work.apply(tx);
        });
    }

    private static <T> T inSnapshot(DataSource source, Function<Transaction, T> work) {
        try (Session session = new Session(Session.attempt(source::getConnection), false)) {
            session.update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            return work.apply(session);
        }
    }

    @Override
    public void close() {
        scanner.close();
        writers.close();
        readers.close();
        pool.close();
    }
}
