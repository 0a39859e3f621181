package org.prepago.server.store.jdbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.store.Database;

/** The JDK's flight recorder tells which files were really flushed. */
class LogFlusherIT {
    @TempDir
    private Path folder;

    private String url;
    private Path log;
    private Database database;

    @BeforeEach
    void open() throws IOException {
        url = Databases.sqliteUrl(folder.resolve("test.db"));
        log = folder.toRealPath().resolve("test.db-wal");
        database = Databases.open(url, Schema.MIGRATE);
        await(database.write(tx -> tx.update("CREATE TABLE notes (note TEXT)")));
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void eachWriteHasFlushedTheLogWhenItIsAnswered() throws IOException {
        assertEquals(3, flushesOfTheLog(() -> {
            for (int i = 0; i < 3; i++) addNote();
        }));
    }

    @Test
    void aBackupFlushesWhatItCopied() throws IOException {
        assertEquals(1, flushesOfTheLog(() -> Copies.snapshot(url, folder.resolve("copy.db"))));
    }

    @Test
    void aStartingServerBuildsOnNoOldLog() throws IOException {
        addNote();
        assertTrue(Files.size(log) > 0);

        try (Database next = Databases.open(url, Schema.MIGRATE)) {
            long notes = await(next.write(tx -> tx.number("SELECT COUNT(*) AS n FROM notes")));
            assertEquals(1, notes);
            assertEquals(0, Files.size(log));
        }
    }

    private void addNote() {
        await(database.write(tx -> tx.update("INSERT INTO notes VALUES ('a')")));
    }

    private long flushesOfTheLog(Runnable work) throws IOException {
        Path events = folder.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            work.run();
            recording.stop();
            recording.dump(events);
        }
        return RecordingFile.readAllEvents(events).stream()
                .filter(event -> log.toString().equals(event.getString("path")))
                .count();
    }
}
