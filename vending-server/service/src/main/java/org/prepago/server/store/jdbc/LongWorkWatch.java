package org.prepago.server.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the place of a PostgreSQL transaction's time limits. A statement may take as long as PostgreSQL, asked on another
 * connection, is still working on it. Otherwise its connection has gone silent, and is closed.
 */
final class LongWorkWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LongWorkWatch.class);
    private static final int LOOKS = 4;

    private final Connection connection;
    private final RoundTrips roundTrips;
    private final DataSource pool;
    private final Duration silence;

    private @Nullable ScheduledExecutorService timer;
    private int usualTimeOut;
    private long lastTrip;
    private int doubts;

    LongWorkWatch(Connection connection, RoundTrips roundTrips, DataSource pool, Duration silence) {
        this.connection = connection;
        this.roundTrips = roundTrips;
        this.pool = pool;
        this.silence = silence;
    }

    void start() {
        if (timer != null) return;
        // By a name, since a process id means nothing after a failover, or behind a connection pooler.
        String name = "prepago-" + UUID.randomUUID();
        try (Statement settings = connection.createStatement()) {
            settings.execute("SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0;"
                    + " SET LOCAL application_name = '" + name + "'");
            usualTimeOut = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, 0);
        } catch (SQLException e) {
            throw SqlFailures.ofStatement(e);
        }
        long pause = silence.toMillis() / LOOKS;
        timer = Executors.newSingleThreadScheduledExecutor(Threads.named("long-work"));
        timer.scheduleWithFixedDelay(() -> look(name), pause, pause, TimeUnit.MILLISECONDS);
    }

    private void look(String name) {
        long trip = roundTrips.current();
        boolean stuck = trip != RoundTrips.NONE && trip == lastTrip && !isWorking(name);
        lastTrip = trip;
        doubts = stuck ? doubts + 1 : 0;
        if (doubts < LOOKS - 1 || roundTrips.current() != trip) return;
        LOG.warn("A long query's connection to PostgreSQL has gone silent, so the query is given up");
        try {
            connection.unwrap(Connection.class).abort(Runnable::run);
        } catch (SQLException alreadyClosed) {
            LOG.debug("The silent connection could not be closed", alreadyClosed);
        }
        // With no limit of its own, the transaction would hold back vacuuming for ever.
        selectsAny("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = ?", name);
    }

    private boolean isWorking(String name) {
        return selectsAny(
                "SELECT pid FROM pg_stat_activity WHERE application_name = ? AND wait_event_type IS DISTINCT FROM 'Client'",
                name);
    }

    private boolean selectsAny(String query, String name) {
        try (Session other = new Session(Session.attempt(pool::getConnection), false)) {
            return other.first(query, row -> true, name).isPresent();
        } catch (StoreException e) {
            LOG.debug("PostgreSQL could not be asked about a long query", e);
            return false;
        }
    }

    /** Brings the limit on silence back, for the commit or the rollback. */
    @Override
    public void close() {
        if (timer == null) return;
        timer.shutdown();
        try {
            connection.setNetworkTimeout(Runnable::run, usualTimeOut);
        } catch (SQLException alreadyClosed) {
            LOG.debug("The connection of a long query has ended", alreadyClosed);
        }
    }
}
