package org.prepago.tools.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.prepago.protocol.sts.StaTables;

/** Reads a licensee's EA07 tables. */
public final class TableFiles {
    private static final int MAX_BYTES = 1 << 20;

    private TableFiles() {}

    public static StaTables read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // The tables are ASCII, so dropping the zero bytes also reads a file saved as UTF-16.
            return StaTables.parse(new String(in.readNBytes(MAX_BYTES), US_ASCII).replace("\0", ""));
        } catch (NoSuchFileException e) {
            throw new UsageException(file + ": no such file");
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException(file + ": " + e.getMessage());
        }
    }
}
