package org.prepago.tools.client.io;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.prepago.meter.flash.PrivateFiles.ownerOnly;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Files for keys, tokens and customers' details, which only their owner can read. */
public final class OutputFiles {
    private OutputFiles() {}

    public static void makeFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) Files.createDirectories(folder, ownerOnly(folder, "rwx------"));
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    /** Makes an empty file, before asking for a secret that must be saved. It never replaces one. */
    public static void reserve(Path file) {
        try {
            Files.createFile(file, ownerOnly(file, "rw-------"));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Removes a reserved file that nothing was written to. */
    public static void release(Path file) {
        try {
            if (Files.size(file) == 0) Files.delete(file);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Returns once the bytes are on disk. The file may also be a printer's device. */
    public static void write(Path file, byte[] bytes, OpenOption... options) {
        Set<OpenOption> all = new HashSet<>(List.of(options));
        all.add(WRITE);
        try (FileChannel channel = FileChannel.open(file, all, ownerOnly(file, "rw-------"))) {
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            while (rest.hasRemaining()) channel.write(rest);
            if (Files.isRegularFile(file)) channel.force(true);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public static UsageException unwritable(Path file, IOException problem) {
        String cause = problem instanceof FileSystemException known ? known.getReason() : problem.getMessage();
        if (problem instanceof FileAlreadyExistsException) cause = "it exists already";
        if (problem instanceof NoSuchFileException) cause = "its folder does not exist";
        if (problem instanceof AccessDeniedException) cause = "permission denied";
        return new UsageException("cannot write " + file + ": " + cause);
    }
}
