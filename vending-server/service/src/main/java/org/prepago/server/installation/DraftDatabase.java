package org.prepago.server.installation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.prepago.server.store.AtomicFiles;
import org.prepago.server.store.Database;
import org.prepago.server.store.jdbc.Copies;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;

/** A SQLite file that is being made. It takes its real name only when it is whole and on disk, and is otherwise removed. */
final class DraftDatabase implements AutoCloseable {
    private static final List<String> SIDE_FILES = List.of("-wal", "-shm", "-journal");

    private final Path file;

    DraftDatabase(Path folder) throws IOException {
        file = AtomicFiles.newDraft(folder);
    }

    DraftDatabase snapshotOf(String url) {
        Copies.snapshot(url, file);
        return this;
    }

    /** Byte for byte, so that the original is never opened. */
    DraftDatabase copyOf(Path original) throws IOException {
        for (String suffix : List.of("", "-wal")) {
            if (!suffix.isEmpty() && !Files.exists(beside(original, suffix))) continue;
            if (!suffix.isEmpty()) Files.createFile(beside(file, suffix), AtomicFiles.ownerOnly("rw-------"));
            try (OutputStream out = Files.newOutputStream(beside(file, suffix))) {
                Files.copy(beside(original, suffix), out);
            }
        }
        return this;
    }

    /** Brings it up to this release. */
    Database open() {
        return Databases.open(Databases.sqliteUrl(file), Schema.MIGRATE);
    }

    /** Call it once the database is closed. It never replaces a file. */
    void keepAs(Path name) throws IOException {
        Copies.dropLog(file);
        AtomicFiles.rename(file, name);
    }

    /** Renames a database together with its log. */
    static void move(Path from, Path to) throws IOException {
        // The database first, since without its log it would still open, and lack its last commits.
        if (Files.exists(from)) Files.move(from, to);
        for (String suffix : SIDE_FILES) {
            if (Files.exists(beside(from, suffix))) Files.move(beside(from, suffix), beside(to, suffix));
        }
    }

    static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(file);
        for (String suffix : SIDE_FILES) Files.deleteIfExists(beside(file, suffix));
    }
}
