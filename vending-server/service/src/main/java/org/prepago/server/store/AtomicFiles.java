package org.prepago.server.store;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** Files that take their names only when they are whole and on disk, and that only their owner can ever read. */
public final class AtomicFiles {
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    /** Fills an empty file. */
    public interface Content<T> {
        T writeTo(Path draft) throws IOException;
    }

    private AtomicFiles() {}

    /** Replaces a file. Its draft has a fixed name, so that the next try removes a secret that a crash left there. */
    public static void writeLine(Path file, String line) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        Files.writeString(Files.createFile(draft, ownerOnly("rw-------")), line + "\n");
        rename(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** @param how as for {@link Files#move}: with none, an existing file is never replaced */
    public static <T> T write(Path file, Content<T> content, CopyOption... how) throws IOException {
        Path draft = newDraft(folderOf(file));
        try {
            T result = content.writeTo(draft);
            rename(draft, file, how);
            return result;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public static Path newDraft(Path folder) throws IOException {
        return Files.createTempFile(folder, "prepago-", ".partial");
    }

    /** Puts the draft's bytes on disk, and then its new name. */
    public static void rename(Path draft, Path file, CopyOption... how) throws IOException {
        flush(draft);
        Files.move(draft, file, how);
        // Windows cannot open a folder to flush it.
        if (POSIX) flush(folderOf(file));
    }

    public static FileAttribute<?>[] ownerOnly(String mode) {
        return POSIX
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))}
                : new FileAttribute<?>[0];
    }

    private static void flush(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, POSIX ? READ : WRITE)) {
            channel.force(true);
        }
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().resolveSibling(".");
    }
}
