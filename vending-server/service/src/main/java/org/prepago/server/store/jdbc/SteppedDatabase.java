package org.prepago.server.store.jdbc;

import java.sql.Connection;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;

/** SQLite and its group commit with no thread of their own, for a simulation that decides when each piece of work runs. */
public final class SteppedDatabase implements Database {
    private final Session session;
    private final Executor steps;
    private final GroupCommit writer;

    /** @param steps runs one task at a time, which is all that gives a read its snapshot */
    public SteppedDatabase(Connection connection, Executor steps) {
        this.session = new Session(connection, false);
        this.steps = steps;
        this.writer =
                new GroupCommit(session, steps, () -> {}, new LogFlusher(() -> {}, Runnable::run), Optional.empty());
    }

    /** A new database in memory, with this release's tables and no rows. */
    public static Connection inMemory() {
        SQLiteConfig config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        return Session.attempt(() -> {
            Connection connection = config.createConnection("jdbc:sqlite::memory:");
            connection.unwrap(SQLiteConnection.class).deserialize("main", Template.IMAGE);
            return connection;
        });
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        return writer.submit(work);
    }

    @Override
    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        return CompletableFuture.supplyAsync(
                () -> {
                    session.readBeside(writer.locks);
                    return work.apply(session);
                },
                steps);
    }

    @Override
    public void close() {
        writer.stop();
        session.close();
    }

    /** Migrated once, since that takes longer than a whole simulated run. */
    private static final class Template {
        static final byte[] IMAGE = Session.attempt(() -> {
            SQLiteDataSource source = new SQLiteDataSource();
            source.setUrl("jdbc:sqlite:file:" + UUID.randomUUID() + "?mode=memory&cache=shared");
            try (Connection keptOpen = source.getConnection()) {
                Migrations.apply(source, Migrations.SQLITE);
                return keptOpen.unwrap(SQLiteConnection.class).serialize("main");
            }
        });
    }
}
