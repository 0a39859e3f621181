package org.prepago.server.store.jdbc;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** A real database, on a disk whose flushes the test can hold back or fail. */
class LogFlusherTest {
    private final Semaphore heldBack = new Semaphore(0);
    private final AtomicInteger flushes = new AtomicInteger();
    private volatile CompletableFuture<Boolean> diskWorks = CompletableFuture.completedFuture(true);
    private String url;
    private Database database;

    @BeforeEach
    void open(@TempDir Path folder) {
        url = Databases.sqliteUrl(folder.resolve("test.db"));
        database = new SqliteDatabase(url, disk -> () -> {
            if (!diskWorks.isDone()) heldBack.release();
            if (!diskWorks.join()) throw new IOException("Input/output error");
            disk.flush();
            flushes.incrementAndGet();
        });
        await(database.write(tx -> tx.update("CREATE TABLE notes (note TEXT)")));
    }

    @AfterEach
    void close() {
        diskWorks.complete(true);
        database.close();
    }

    @Test
    void nothingIsAnsweredFromACommitUntilItIsOnDisk() throws Exception {
        CompletableFuture<Boolean> acted = new CompletableFuture<>();
        CompletableFuture<Integer> write = heldAtTheDisk(acted);
        int before = flushes.get();

        CompletableFuture<Integer> flushesBeforeARead = database.read(tx -> flushes.get() - before);
        CompletableFuture<Integer> flushesBeforeAScan = database.scan(tx -> flushes.get() - before);
        assertEquals(1, database.readAhead(LogFlusherTest::notes).get(30, SECONDS));

        assertFalse(write.isDone() || acted.isDone());
        diskWorks.complete(true);
        assertEquals(1, await(write));
        assertTrue(acted.isDone());
        assertTrue(await(flushesBeforeARead) >= 1);
        assertEquals(2, await(flushesBeforeAScan));
    }

    @Test
    void theWriterDoesTheNextWorkMeanwhileButDoesNotCommitIt() throws Exception {
        heldAtTheDisk(new CompletableFuture<>());
        CompletableFuture<Long> seen = new CompletableFuture<>();

        CompletableFuture<Boolean> next = database.write(tx -> add(tx) == 1 && seen.complete(notes(tx)));

        assertEquals(2, seen.get(30, SECONDS));
        assertEquals(1, await(database.readAhead(LogFlusherTest::notes)));
        diskWorks.complete(true);
        assertTrue(await(next));
        assertEquals(2, await(database.read(LogFlusherTest::notes)));
    }

    @Test
    void afterAFlushFailsNothingIsAnsweredUntilARestart() throws Exception {
        CompletableFuture<Boolean> acted = new CompletableFuture<>();
        CompletableFuture<Integer> write = heldAtTheDisk(acted);
        CompletableFuture<Integer> next = database.write(LogFlusherTest::add);

        diskWorks.complete(false);

        assertTrue(failureOf(write).isOutcomeUnknown());
        assertFalse(acted.isDone());
        assertFalse(failureOf(next).isOutcomeUnknown());
        diskWorks = CompletableFuture.completedFuture(true);
        assertTrue(failureOf(database.write(LogFlusherTest::add)).getMessage().contains("must be restarted"));
        assertTrue(StoreException.isOutage(failureOf(database.read(LogFlusherTest::notes))));
        database.close();
        database = new SqliteDatabase(url, disk -> disk);
        assertEquals(1, await(database.read(LogFlusherTest::notes)));
    }

    @Test
    void aReadOfWhatIsOnDiskFlushesNothing() {
        int before = flushes.get();

        await(database.read(LogFlusherTest::notes));

        assertEquals(before, flushes.get());
    }

    private CompletableFuture<Integer> heldAtTheDisk(CompletableFuture<Boolean> acted) throws InterruptedException {
        diskWorks = new CompletableFuture<>();
        CompletableFuture<Integer> write = database.write(tx -> {
            tx.afterCommit(() -> acted.complete(true));
            return add(tx);
        });
        assertTrue(heldBack.tryAcquire(30, SECONDS));
        return write;
    }

    private static StoreException failureOf(CompletableFuture<?> work) {
        return assertThrows(StoreException.class, () -> await(work));
    }

    private static int add(Transaction tx) {
        return tx.update("INSERT INTO notes VALUES ('a')");
    }

    private static long notes(Transaction tx) {
        return tx.number("SELECT COUNT(*) AS n FROM notes");
    }
}
