package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogCopierTest {
    private static final int PAGE = 512;

    private Path file;
    private Session writer;
    private LogCopier copier;

    @BeforeEach
    void open(@TempDir Path folder) throws SQLException {
        file = folder.resolve("test.db");
        writer = connect();
        writer.update("PRAGMA page_size = " + PAGE);
        writer.pragma("journal_mode = WAL");
        writer.update("PRAGMA synchronous = OFF");
        writer.update("CREATE TABLE padding (bytes BLOB)");
        copier = new LogCopier(writer, connect(), file);
    }

    @AfterEach
    void close() {
        copier.close();
    }

    @Test
    void theLogGrowsLongOnlyWhileWorkQueuesUp() throws IOException {
        commit(100, 100);
        assertTrue(mostPagesInLog() < 4000, "after calm work: " + mostPagesInLog());

        commit(30, 500);
        long busy = mostPagesInLog();
        assertTrue(busy > 10_000, "after busy work: " + busy);

        commit(300, 10);
        assertTrue(pagesInLog() < 4000, "after calm work again: " + pagesInLog());
    }

    @Test
    void aLongReadHoldsTheLogOnlyUntilItEnds() throws SQLException {
        try (Session report = connect()) {
            report.update("BEGIN");
            assertEquals(0, rows(report));
            commit(70, 100);
            assertEquals(0, rows(report));
            assertTrue(pagesInLog() > 7000);
            report.update("ROLLBACK");

            commit(40, 100);

            assertTrue(pagesInLog() < 4000, "after the read: " + pagesInLog());
            assertEquals(110, rows(report));
        }
    }

    private Session connect() throws SQLException {
        return new Session(DriverManager.getConnection(Databases.sqliteUrl(file)), false);
    }

    private void commit(int times, int pagesEach) {
        for (int i = 0; i < times; i++) {
            writer.update("INSERT INTO padding VALUES (zeroblob(?))", pagesEach * PAGE);
            copier.afterCommit();
            copier.awaitPause();
        }
    }

    private static long rows(Session session) {
        return session.number("SELECT COUNT(*) AS n FROM padding");
    }

    private long pagesInLog() {
        return writer.one("PRAGMA wal_checkpoint(NOOP)", row -> row.number("log"));
    }

    // The file is reused, and never shrinks.
    private long mostPagesInLog() throws IOException {
        return Files.size(Path.of(file + "-wal")) / PAGE;
    }
}
