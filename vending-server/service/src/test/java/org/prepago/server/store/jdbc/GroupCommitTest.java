package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test runs the writer's tasks itself, and so decides what arrives together. */
class GroupCommitTest {
    private static final int PAGE = 4096;

    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private Path log;
    private Session session;
    private GroupCommit writer;

    @BeforeEach
    void open(@TempDir Path folder) throws SQLException {
        log = folder.resolve("test.db-wal");
        session = new Session(DriverManager.getConnection(Databases.sqliteUrl(folder.resolve("test.db"))), false);
        session.list("PRAGMA journal_mode = WAL", row -> true);
        session.update("PRAGMA synchronous = OFF");
        session.update("CREATE TABLE padding (bytes BLOB)");
        writer = new GroupCommit(session, tasks::add, () -> {});
    }

    @AfterEach
    void close() {
        session.close();
    }

    @Test
    void workThatArrivesDuringABatchSharesItsCommit() {
        AtomicInteger run = new AtomicInteger();
        CompletableFuture<Integer> runBeforeTheAnswer = writer.submit(
                        tx -> writer.submit(late -> run.incrementAndGet()))
                .thenApply(late -> run.get());
        runTasks();

        assertEquals(1, runBeforeTheAnswer.join());
    }

    @Test
    void anEndlessStreamOfWorkStillCommits() {
        AtomicInteger run = new AtomicInteger();
        CompletableFuture<Integer> runBeforeTheAnswer = chain(run, 1000).thenApply(first -> run.get());
        runTasks();

        assertEquals(256, runBeforeTheAnswer.join());
        assertEquals(1000, run.get());
    }

    @Test
    void theLogGrowsLongOnlyWhileWorkQueuesUp() throws IOException {
        for (int i = 0; i < 60; i++) write(1, 100);
        assertTrue(pagesInLog() < 2200, "after calm work: " + pagesInLog());

        for (int i = 0; i < 60; i++) write(20, 5);
        long busy = pagesInLog();
        assertTrue(busy > 6000, "after busy work: " + busy);

        for (int i = 0; i < 60; i++) write(1, 100);
        assertTrue(pagesInLog() < busy + 1000, "after calm work again: " + pagesInLog());
    }

    private CompletableFuture<Boolean> chain(AtomicInteger run, int length) {
        return writer.submit(
                tx -> run.incrementAndGet() < length && chain(run, length).isDone());
    }

    private void write(int together, int pagesEach) {
        CompletableFuture<?>[] results = new CompletableFuture<?>[together];
        for (int i = 0; i < together; i++)
            results[i] = writer.submit(tx -> tx.update("INSERT INTO padding VALUES (zeroblob(?))", pagesEach * PAGE));
        runTasks();
        CompletableFuture.allOf(results).join();
    }

    private void runTasks() {
        while (!tasks.isEmpty()) tasks.remove().run();
    }

    /** The most that it has held, since the file is reused and never shrinks. */
    private long pagesInLog() throws IOException {
        return Files.size(log) / PAGE;
    }
}
