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
    private Session session;
    private GroupCommit writer;

    @BeforeEach
    void open(@TempDir Path folder) throws SQLException {
        session = new Session(DriverManager.getConnection(Databases.sqliteUrl(folder.resolve("test.db"))), false);
        session.list("PRAGMA journal_mode = WAL", row -> true);
        session.update("PRAGMA synchronous = OFF");
        session.update("CREATE TABLE padding (bytes BLOB)");
        writer = new GroupCommit(session, tasks::add, () -> {}, Optional.empty());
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
        while (!tasks.isEmpty()) tasks.remove().run();
    }
}
