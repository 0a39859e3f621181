package org.prepago.server.store.jdbc;

import java.nio.channels.FileChannel;
import java.sql.Connection;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.prepago.server.store.Database;
import org.prepago.server.store.Threads;
import org.prepago.server.store.Transaction;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** The store in one file: one writer that commits in groups, and a few readers that wait only for its flushes. */
final class SqliteDatabase implements Database {
    private static final int READERS = 3;
    // For a new file. A sale changes one small row on each of several pages, and every page is written whole.
    private static final int PAGE_BYTES = 2048;
    private static final int BUSY_MILLISECONDS = 5000;
    // In a file under 1 GiB, SQLite walks its whole cache at each commit that has split a page.
    private static final int WRITER_CACHE_KIB = 16 * 1024;
    private static final int READER_CACHE_KIB = 8 * 1024;

    private final ExecutorService writerThread = Executors.newSingleThreadExecutor(Threads.named("writer"));
    private final ExecutorService flusherThread = Executors.newSingleThreadExecutor(Threads.named("log-flusher"));
    private final FileChannel logFile;
    private final LogFlusher flusher;
    private final LogCopier log;
    private final GroupCommit writer;
    private final Workers readers = new Workers("reader", READERS);
    private final Workers scanner = Workers.forScans();
    private final BlockingQueue<Session> idle = new ArrayBlockingQueue<>(READERS + 1);

    /** @param disk lets a test hold back or fail the flushes */
    SqliteDatabase(String url, UnaryOperator<LogFlusher.Disk> disk) {
        Session writerSession = connect(url, WRITER_CACHE_KIB);
        // Each savepoint copies the pages that its work changes, and by default to a temporary file.
        writerSession.update("PRAGMA temp_store = MEMORY");
        // What is deleted or overwritten is zeroed, so that erased data does not stay in the file's free space.
        writerSession.cursor("PRAGMA secure_delete = ON").close();
        log = new LogCopier(writerSession, connect(url, READER_CACHE_KIB), SqliteFiles.pathOf(writerSession));
        SqliteFiles files = new SqliteFiles(writerSession, log);
        logFile = files.openLog();
        flusher = new LogFlusher(disk.apply(() -> logFile.force(false)), flusherThread);
        writer = new GroupCommit(writerSession, writerThread, files::check, flusher, Optional.of(log));
        for (int i = 0; i < READERS + 1; i++) {
            Session reader = connect(url, READER_CACHE_KIB);
            reader.update("PRAGMA query_only = 1");
            idle.add(reader);
        }
    }

    static Database open(String url, Schema schema) {
        DataSource source = source(url, schema == Schema.MIGRATE);
        if (Migrations.areDue(source, Migrations.SQLITE, schema)) Migrations.apply(source, Migrations.SQLITE);
        SqliteDatabase database = new SqliteDatabase(url, UnaryOperator.identity());
        if (schema == Schema.MIGRATE) database.beginNewLog();
        return database;
    }

    // After a failed flush, the old log may have pages that are only in memory. A power cut would lose all that
    // followed them.
    private void beginNewLog() {
        write(tx -> {
            tx.leaveNoOldCopies();
            return true;
        });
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
        // SQLite still flushes around each checkpoint, and LogFlusher does after each commit.
        config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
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
        return readers.submit(() -> onIdleSession(onceFlushed(flusher::awaitVisible, work)));
    }

    @Override
    public <T> CompletableFuture<T> readAhead(Function<Transaction, T> work) {
        return readers.submit(() -> onIdleSession(work));
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return scanner.submit(() -> onIdleSession(onceFlushed(flusher::flushAll, work)));
    }

    private static <T> Function<Transaction, T> onceFlushed(Runnable flush, Function<Transaction, T> work) {
        return tx -> {
            // The first query takes the snapshot.
            tx.list("SELECT 1 FROM sqlite_master LIMIT 1", row -> true);
            flush.run();
            return work.apply(tx);
        };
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
        Threads.finish(flusherThread);
        log.close();
        Session.closeLogged(logFile);
    }
}
