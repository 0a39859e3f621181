package org.prepago.server.store.jdbc;

import java.sql.Connection;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import javax.sql.DataSource;
import org.prepago.server.store.Database;
import org.prepago.server.store.Threads;
import org.prepago.server.store.Transaction;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** The store in one file: one writer that commits in groups, and a few readers that never wait for it. */
final class SqliteDatabase implements Database {
    private static final int READERS = 3;
    // For a new file. A sale changes one small row on each of several pages, and every page is written whole.
    private static final int PAGE_BYTES = 2048;
    private static final int BUSY_MILLISECONDS = 5000;
    private static final int WRITER_CACHE_KIB = 128 * 1024;
    private static final int READER_CACHE_KIB = 8 * 1024;

    private final ExecutorService writerThread = Executors.newSingleThreadExecutor(Threads.named("writer"));
    private final LogCopier log;
    private final GroupCommit writer;
    private final Workers readers = new Workers("reader", READERS);
    private final Workers scanner = Workers.forScans();
    private final BlockingQueue<Session> idle = new ArrayBlockingQueue<>(READERS + 1);

    private SqliteDatabase(String url) {
        Session writerSession = connect(url, WRITER_CACHE_KIB);
        // Each savepoint copies the pages that its work changes, and by default to a temporary file.
        writerSession.update("PRAGMA temp_store = MEMORY");
        // What is deleted or overwritten is zeroed, so that erased data does not stay in the file's free space.
        writerSession.cursor("PRAGMA secure_delete = ON").close();
        log = new LogCopier(writerSession, connect(url, READER_CACHE_KIB), SqliteFiles.pathOf(writerSession));
        writer = new GroupCommit(
                writerSession, writerThread, new SqliteFiles(writerSession, log)::check, Optional.of(log));
        for (int i = 0; i < READERS + 1; i++) {
            Session reader = connect(url, READER_CACHE_KIB);
            reader.update("PRAGMA query_only = 1");
            idle.add(reader);
        }
    }

    static Database open(String url, Schema schema) {
        DataSource source = source(url, schema == Schema.MIGRATE);
        if (Migrations.areDue(source, Migrations.SQLITE, schema)) Migrations.apply(source, Migrations.SQLITE);
        return new SqliteDatabase(url);
    }

    /** Its connections leave the file's journal mode alone, so that looking at a database changes nothing. */
    static DataSource source(String url, boolean mayCreate) {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MILLISECONDS);
        config.setGetGeneratedKeys(false);
        if (mayCreate) config.setPageSize(PAGE_BYTES);
        else config.resetOpenMode(SQLiteOpenMode.CREATE);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl(url);
        return source;
    }

    private static Session connect(String url, int cacheKib) {
        return new Session(
                Session.attempt(() -> {
                    Connection connection = config(cacheKib).createConnection(url);
                    // Transactions are begun and ended in SQL. Left on, this has the driver try a BEGIN after every
                    // statement.
                    connection
                            .unwrap(SQLiteConnection.class)
                            .getConnectionConfig()
                            .setAutoCommit(false);
                    return connection;
                }),
                false);
    }

    private static SQLiteConfig config(int cacheKib) {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        // One thread at a time uses each connection.
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        config.setBusyTimeout(BUSY_MILLISECONDS);
        config.setCacheSize(-cacheKib);
        config.setGetGeneratedKeys(false);
        return config;
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        return writer.submit(work);
    }

    @Override
    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        return readers.submit(() -> onIdleSession(work));
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return scanner.submit(() -> onIdleSession(work));
    }

    private <T> T onIdleSession(Function<Transaction, T> work) {
        Session session = idle.remove();
        try {
            session.readBeside(writer.locks);
            return inSnapshot(session, work);
        } finally {
            idle.add(session);
        }
    }

    private static <T> T inSnapshot(Session session, Function<Transaction, T> work) {
        session.update("BEGIN");
        try {
            return work.apply(session);
        } finally {
            session.update("ROLLBACK");
        }
    }

    @Override
    public void close() {
        scanner.close();
        readers.close();
        idle.forEach(Session::close);
        writer.stop();
        Threads.finish(writerThread);
        log.close();
    }
}
