package org.prepago.tools;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.List;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Scratch;
import org.sqlite.util.LibraryLoaderUtil;

/** Does a little of the usual work, so that the launcher can learn which classes to keep in its start-up cache. */
final class TrainingRun {
    private static final List<String> SHORT_COMMANDS = List.of(
            "price ec/residential --date 2026-03-31 kwh=168",
            "price ec/residential --date 2026-03-31 kwh=168 --explain --json",
            "price gt/tacana/bts --date 2006-08-31 kwh=310 days=31",
            "tariffs show cr/ice/t-co",
            "token --help",
            "calc --help",
            "--help");

    private TrainingRun() {}

    /** @param arguments {@code short}, or {@code full} to include a server on free loopback ports; and the cache folder */
    public static void main(String[] arguments) {
        int status = ExitStatus.INTERNAL_ERROR;
        try {
            SHORT_COMMANDS.forEach(command -> run(command.split(" ")));
            if (arguments[0].equals("full")) {
                serve();
                unpackSqlite(Path.of(arguments[1]));
            }
            status = ExitStatus.SUCCESS;
        } catch (IOException | RuntimeException e) {
            e.printStackTrace();
        }
        System.exit(status);
    }

    private static void serve() throws IOException {
        try (Scratch scratch = Scratch.create("prepago-training")) {
            Server server = scratch.own(new Server(
                    ServerSettings.sandbox(scratch.folder().resolve("data")),
                    InstantSource.system(),
                    new SecureRandom()));
            String url = "--server=" + server.http();
            String key = "--key-file=" + server.adminKeyFile();
            run("server", "health", url, key);
            run("vendors", "list", url, key);
        }
    }

    // Otherwise the driver unpacks it to the temporary folder at each start, and leaves it there if it is killed.
    private static void unpackSqlite(Path folder) throws IOException {
        String name = LibraryLoaderUtil.getNativeLibName();
        try (InputStream library = LibraryLoaderUtil.class.getResourceAsStream(
                LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name)) {
            if (library != null) Files.copy(library, folder.resolve(name));
        }
    }

    private static void run(String... command) {
        PrintWriter errors = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        if (Prepago.run(new PrintWriter(Writer.nullWriter()), errors, command) != ExitStatus.SUCCESS) {
            throw new IllegalStateException("the training run of " + command[0] + " failed");
        }
    }
}
