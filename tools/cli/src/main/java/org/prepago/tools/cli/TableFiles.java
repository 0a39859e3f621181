package org.prepago.tools.cli;

import java.nio.file.Path;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.sts.StaTables;
import org.prepago.tools.client.io.UsageException;

/** Reads a licensee's EA07 tables. */
public final class TableFiles {
    private static final int MOST_CHARACTERS = 1 << 20;

    private TableFiles() {}

    public static StaTables read(Path file) {
        try {
            return StaTables.parse(Texts.read(file, MOST_CHARACTERS));
        } catch (TextException e) {
            throw new UsageException(e);
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + ": " + e.getMessage());
        }
    }
}
