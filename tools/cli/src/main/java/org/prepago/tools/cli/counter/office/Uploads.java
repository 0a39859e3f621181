package org.prepago.tools.cli.counter.office;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;

/** Reads a file that is bound for the server. */
final class Uploads {
    private static final int MOST_MEBIBYTES = 16;

    private Uploads() {}

    static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_MEBIBYTES << 20);
            if (in.read() >= 0) throw new UsageException(file + " is over " + MOST_MEBIBYTES + " MiB");
            return bytes;
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(file, e));
        }
    }
}
