package org.prepago.server.store.jdbc;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.AtomicFiles;
import org.prepago.server.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks that the files which SQLite has open are still the ones in the folder. SQLite itself goes on committing to a file
 * that was deleted or replaced, and those commits vanish with the process. For the writer's thread.
 */
final class SqliteFiles {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteFiles.class);

    private final Session writer;
    private final LogCopier copier;
    private final OpenFile database;
    private final OpenFile log;
    private final Path rescued;

    private long size;
    private boolean overwritten;
    private boolean reported;

    /** A file's name, and the system's identity of the file that had it when SQLite opened it. */
    private record OpenFile(Path path, @Nullable Object identity) {
        static OpenFile of(Path path) {
            return new OpenFile(
                    path, attributes(path).map(BasicFileAttributes::fileKey).orElse(null));
        }

        /** Its size, if the name still leads to it. */
        Optional<Long> size() {
            return attributes(path)
                    .filter(now -> Objects.equals(now.fileKey(), identity))
                    .map(BasicFileAttributes::size);
        }
    }

    SqliteFiles(Session writer, LogCopier copier) {
        this.copier = copier;
        this.writer = writer;
        // Reading a table makes SQLite open its log.
        writer.number("SELECT COUNT(*) AS n FROM sqlite_master");
        Path file = pathOf(writer);
        database = OpenFile.of(file);
        log = OpenFile.of(Path.of(file + "-wal"));
        rescued = Path.of(file + ".rescued");
    }

    /** A handle to flush the log with. SQLite holds no lock on that file, so closing it drops none. */
    FileChannel openLog() {
        try {
            return FileChannel.open(log.path(), StandardOpenOption.READ);
        } catch (IOException e) {
            throw StoreException.unavailable("cannot open " + log.path().getFileName(), e);
        }
    }

    /** Flushes the commits that a connection has seen, which may be another process's. */
    static void flushLogOf(Session session) {
        Path log = Path.of(pathOf(session) + "-wal");
        if (Files.notExists(log)) return;
        try (FileChannel file = FileChannel.open(log, StandardOpenOption.READ)) {
            file.force(false);
        } catch (IOException e) {
            throw StoreException.unavailable("cannot flush " + log.getFileName(), e);
        }
    }

    static Path pathOf(Session session) {
        return session.one(
                "SELECT file FROM pragma_database_list WHERE name = 'main'", row -> Path.of(row.text("file")));
    }

    /**
     * Call it outside a transaction.
     *
     * @throws StoreException if a commit would not be found after a restart
     */
    void check() {
        Optional<Long> now = database.size();
        // Nothing makes a database smaller while it is in service, so something else has written to this one.
        overwritten |= now.filter(bytes -> bytes < size).isPresent();
        size = now.orElse(size);
        if (overwritten) throw lost(database, "was overwritten", () -> "Stop the server, and restore a backup");
        if (now.isEmpty()) throw lost(database, "was deleted, moved or replaced", this::rescue);
        if (log.size().isEmpty()) throw lost(log, "was deleted, moved or replaced", this::emptyLog);
        if (reported) resume();
    }

    private interface Remedy {
        /** Gives what the operator must do. */
        String apply() throws IOException;
    }

    private StoreException lost(OpenFile file, String how, Remedy remedy) {
        if (!reported) {
            reported = true;
            String advice;
            try {
                advice = remedy.apply();
            } catch (IOException | StoreException e) {
                advice = "Its data could not be rescued (" + e.getMessage() + "): put it back, or restore a backup";
            }
            LOG.error("{} {} while in use, so nothing more is sold. {}", file.path(), how, advice);
        }
        return StoreException.unavailable(file.path().getFileName() + " " + how + " while in use", null);
    }

    // Every commit then stands in the database's own file, and no stale log is left to be applied to another.
    private String emptyLog() {
        copier.awaitPause();
        if (writer.one("PRAGMA wal_checkpoint(TRUNCATE)", row -> row.number("busy")) != 0) {
            LOG.warn("A report is still reading the database, so let the server stop by itself: do not kill it");
        }
        return "No sale is lost: restart the server";
    }

    // This process may hold the only copy.
    private String rescue() throws IOException {
        AtomicFiles.write(
                rescued, draft -> writer.update("VACUUM INTO ?", draft.toString()), StandardCopyOption.ATOMIC_MOVE);
        emptyLog();
        return "If it was moved, move it back. Otherwise stop the server, rename " + rescued
                + ", which holds every sale, to " + database.path().getFileName() + ", and start it";
    }

    // The copy lacks the sales to come, so it must not be there to be put in service.
    private void resume() {
        try {
            Files.deleteIfExists(rescued);
        } catch (IOException e) {
            throw StoreException.unavailable("cannot remove " + rescued, e);
        }
        reported = false;
        LOG.warn("{} is back", database.path());
    }

    private static Optional<BasicFileAttributes> attributes(Path path) {
        try {
            return Optional.of(Files.readAttributes(path, BasicFileAttributes.class));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw StoreException.unavailable("cannot look at " + path.getFileName(), e);
        }
    }
}
