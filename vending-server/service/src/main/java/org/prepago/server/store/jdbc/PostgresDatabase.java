package org.prepago.server.store.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** The store on PostgreSQL: a transaction for each piece of work, kept apart by row locks. */
final class PostgresDatabase implements Database {
    private static final int WRITERS = 8;
    private static final int READERS = 4;
    private static final int CONNECT_MILLISECONDS = 5000;

    private final HikariDataSource pool;
    private final Workers writers = new Workers("writer", WRITERS);
    private final Workers readers = new Workers("reader", READERS);

    private PostgresDatabase(HikariDataSource pool) {
        this.pool = pool;
    }

    static Database open(String url, Schema schema) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setDriverClassName("org.postgresql.Driver");
        config.setMaximumPoolSize(WRITERS + READERS);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(CONNECT_MILLISECONDS);
        config.setAutoCommit(false);
        config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        // A server-wide "off" would let a reply leave before its commit is on disk. Any other level is at least as
        // safe.
        config.setConnectionInitSql("SELECT set_config('synchronous_commit', 'on', false)"
                + " WHERE current_setting('synchronous_commit') = 'off'");
        config.setIsolateInternalQueries(true);
        // The detail of a constraint's error quotes the row.
        config.addDataSourceProperty("logServerErrorDetail", "false");

        HikariDataSource pool;
        try {
            pool = new HikariDataSource(config);
        } catch (RuntimeException e) {
            throw StoreException.unavailable(
                    "cannot connect to PostgreSQL", Objects.requireNonNullElse(e.getCause(), e));
        }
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
        return readers.submit(() -> {
            try (Session session = new Session(Session.attempt(pool::getConnection), false)) {
                session.update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
                return work.apply(session);
            }
        });
    }

    @Override
    public void close() {
        writers.close();
        readers.close();
        pool.close();
    }
}
