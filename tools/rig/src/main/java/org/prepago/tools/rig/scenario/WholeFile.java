package org.prepago.tools.rig.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.tools.client.io.UsageException;

/** Saves a report or a suite's file whole or not at all, and makes its folder if need be. */
public final class WholeFile {
    private WholeFile() {}

    /** False for a link or a device, such as standard output, which is written to where it is. */
    public static boolean isReplaceable(Path file) {
        return Files.isRegularFile(file, NOFOLLOW_LINKS) || !Files.exists(file, NOFOLLOW_LINKS);
    }

    /** @throws UsageException if the file cannot be written */
    public static void write(Path file, String text) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (isReplaceable(file)) {
                replace(file, text.getBytes(UTF_8));
            } else {
                Files.write(file, text.getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UsageException("cannot write " + file + ": " + PrivateFiles.reason(e));
        }
    }

    private static void replace(Path file, byte[] content) throws IOException {
        // Not a temporary file, which only its owner could read: a CI server may collect it as another user.
        Path draft = file.resolveSibling(".prepago-" + UUID.randomUUID() + ".partial");
        try {
            Files.move(Files.write(draft, content), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
