package org.prepago.distribution;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.prepago.tools.client.io.Scratch;

/** The archive, unpacked once for each test JVM into a path with spaces, and with its start-up cache made. */
final class Unpacked {
    static final String VERSION = System.getProperty("prepago.version");
    private static final Path PLACE =
            Shell.ROOT.resolve("tools/distribution/target/" + System.getProperty("prepago.place"));
    static final Path HOME = PLACE.resolve("prepago-" + VERSION);

    private static final Map<String, String> ENVIRONMENT = Map.of(
            "XDG_CACHE_HOME",
            cacheFolder().toString(),
            "PREPAGO",
            HOME.resolve("prepago").toString());

    static {
        Shell.run(PLACE.getParent(), ENVIRONMENT, """
                set -e
                rm -rf '%2$s' && mkdir '%2$s' && tar -xzf prepago-%1$s.tar.gz -C '%2$s'
                "$PREPAGO" --prepare
                """.formatted(VERSION, PLACE.getFileName()))
                .succeeded();
    }

    private Unpacked() {}

    // Not in the checkout, whose path may have a space too.
    private static Path cacheFolder() {
        try {
            return Scratch.create("prepago-cache").folder();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The script runs in an empty folder, and finds the launcher in {@code $PREPAGO}. */
    static Shell run(String script) {
        try {
            return Shell.run(Files.createTempDirectory(PLACE, "work"), ENVIRONMENT, script);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
