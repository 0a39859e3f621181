package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test runs the writer's tasks itself, and so decides what arrives together. */
class GroupCommitTest {

    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Queue<Runnable> flushes = new ArrayDeque<>();
    private Session session;
    private GroupCommit writer;

    @BeforeEach
    void open(@TempDir Path folder) throws SQLException {
        session = new Session(DriverManager.getConnection(Databases.sqliteUrl(folder.resolve("test.db"))), false);
        session.list("PRAGMA journal_mode = WAL", row -> true);
        session.update("PRAGMA synchronous = OFF");
        session.update("CREATE TABLE padding (bytes BLOB)");
        writer = new GroupCommit(
                session, tasks::add, () -> {}, new LogFlusher(() -> {}, flushes::add), Optional.empty());
    }

    @AfterEach
    void close() {
        session.close();
    }

    @Test
    void aCommitDoesNotWaitForLaterWorkWhileTheDiskIsFree() {
        leaveACommitUnflushed();
        runAll(flushes);
        CompletableFuture<CompletableFuture<Integer>> first =
                writer.submit(tx -> writer.submit(late -> flushes.size()));

        runTasks();

        assertEquals(1, first.join().join());
    }

    @Test
    void workThatArrivesWhileTheDiskIsBusySharesTheNextCommit() {
        leaveACommitUnflushed();
        CompletableFuture<CompletableFuture<Integer>> first = writer.submit(tx -> writer.submit(late -> 1));

        runAll(tasks);

        assertEquals(2, flushes.size());
        runAll(flushes);
        assertEquals(1, first.join().join());
    }

    @Test
    void anEndlessStreamOfWorkStillCommits() {
        leaveACommitUnflushed();
        AtomicInteger run = new AtomicInteger();
        chain(run, 1000);

        runAll(tasks);

        // The one before, and then 256 pieces to a commit.
        assertEquals(1 + 4, flushes.size());
        assertEquals(1000, run.get());
    }

    @Test
    void aFirstPieceThatFailsLeavesNothingAndSparesItsNeighbours() {
        CompletableFuture<Integer> failed = writer.submit(tx -> {
            tx.update("INSERT INTO padding VALUES ('first')");
            throw new IllegalStateException();
        });
        writer.submit(tx -> tx.update("INSERT INTO padding VALUES ('second')"));
        runTasks();

        assertTrue(failed.isCompletedExceptionally());
        assertEquals(List.of("second"), session.list("SELECT bytes FROM padding", row -> row.text("bytes")));
    }

    private CompletableFuture<Boolean> chain(AtomicInteger run, int length) {
        return writer.submit(
                tx -> run.incrementAndGet() < length && chain(run, length).isDone());
    }

    private void runTasks() {
        runAll(tasks);
        runAll(flushes);
    }

    private void leaveACommitUnflushed() {
        writer.submit(tx -> true);
        runAll(tasks);
    }

    private static void runAll(Queue<Runnable> work) {
        while (!work.isEmpty()) work.remove().run();
    }
}
