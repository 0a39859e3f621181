package org.prepago.server.store.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.prepago.server.store.StoreException;

/** Pools of connections to PostgreSQL, and their time limits. */
final class PostgresPools {
    /** How long either end of a connection waits for the other, before it gives the transaction up. */
    static final Duration SILENCE = Duration.ofSeconds(20);

    private static final int CONNECT_MILLISECONDS = 3000;
    private static final int VALIDATE_MILLISECONDS = 2000;
    // Flyway keeps its lock in an idle transaction on one connection, while a step runs on another.
    private static final int MIGRATION_CONNECTIONS = 3;

    // A server-wide synchronous_commit of "off" would let a reply leave before its commit is on disk.
    private static final String SESSION_SETTINGS = """
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
            SET lock_timeout = '10s';
            """;

    // Each silent connection would otherwise fill one of PostgreSQL's places for hours. It has the setting from 14 on.
    private static final String END_WHEN_ABANDONED =
            "SELECT set_config(name, '3min', false) FROM pg_settings WHERE name = 'idle_session_timeout'";
    private static final Duration KEEP_ALIVE = Duration.ofMinutes(1);

    // The driver logs a URL that it can't read, password and all. The field keeps the setting from being collected.
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    private PostgresPools() {}

    /** Connects at once, so that a wrong address is refused here. */
    static HikariDataSource forWork(String url, int size, Duration silence) {
        HikariConfig config = configure(url, size, silence);
        config.setMinimumIdle(2);
        config.setKeepaliveTime(KEEP_ALIVE.toMillis());
        config.setConnectionInitSql(config.getConnectionInitSql() + "; " + END_WHEN_ABANDONED);
        try {
            return new HikariDataSource(config);
        } catch (RuntimeException e) {
            throw StoreException.unavailable(
                    "cannot connect to PostgreSQL", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** Has no time limits, since a step takes as long as its tables are large. It connects only if it is used. */
    static HikariDataSource forMigrations(String url) {
        HikariDataSource pool = new HikariDataSource();
        configure(url, MIGRATION_CONNECTIONS, Duration.ZERO).copyStateTo(pool);
        pool.setMinimumIdle(0);
        return pool;
    }

    private static HikariConfig configure(String url, int size, Duration silence) {
        DRIVER_LOG.setLevel(Level.OFF);
        try {
            DriverManager.getDriver(url);
        } catch (SQLException malformed) {
            throw StoreException.unavailable("the database must be jdbc:postgresql://HOST[:PORT]/NAME?user=USER", null);
        }
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setDriverClassName("org.postgresql.Driver");
        config.setMaximumPoolSize(size);
        config.setConnectionTimeout(CONNECT_MILLISECONDS);
        config.setValidationTimeout(VALIDATE_MILLISECONDS);
        config.setAutoCommit(false);
        config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        // The first limit frees the locks of a connection that has gone silent. The second ends a slow statement in
        // good order, before the socket's limit would take it for silence.
        config.setConnectionInitSql(SESSION_SETTINGS
                + "SET idle_in_transaction_session_timeout = " + silence.toMillis()
                + "; SET statement_timeout = " + silence.toMillis() * 3 / 4);
        config.addDataSourceProperty("socketTimeout", Long.toString(silence.toSeconds()));
        config.addDataSourceProperty("tcpKeepAlive", "true");
        config.addDataSourceProperty("reWriteBatchedInserts", "true");
        config.setIsolateInternalQueries(true);
        // The detail of a constraint's error quotes the row.
        config.addDataSourceProperty("logServerErrorDetail", "false");
        return config;
    }
}
