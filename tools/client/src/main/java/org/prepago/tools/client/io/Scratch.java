package org.prepago.tools.client.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A temporary folder, and what runs in it. Both go at the end, even if that is Ctrl-C. */
public final class Scratch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Scratch.class);

    private final Path folder;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private Scratch(Path folder) {
        this.folder = folder;
    }

    public static Scratch create(String name) throws IOException {
        Scratch scratch = new Scratch(Files.createTempDirectory(name + "-"));
        Runtime.getRuntime().addShutdownHook(new Thread(scratch::close, name + "-clean-up"));
        return scratch;
    }

    public Path folder() {
        return folder;
    }

    public synchronized <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        try {
            while (!parts.isEmpty()) parts.pop().close();
            if (!Files.exists(folder)) return;
            delete(folder);
        } catch (Exception e) {
            LOG.warn("Could not remove {}: {}", folder, e.toString());
        }
    }

    /** Deletes a folder and all that it holds. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) Files.delete(file);
        }
    }
}
