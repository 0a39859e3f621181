package org.prepago.tools.rig.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/** The file that stands beside a generated suite, so that a report can name the seed. */
public final class SeedFile {
    private static final String NAME = "seed.txt";
    private static final int LONGEST = 100;

    private SeedFile() {}

    public static void write(Path folder, long seed) throws IOException {
        Files.writeString(folder.resolve(NAME), seed + "\n");
    }

    /** Empty if the suite has none that holds a number. */
    public static Optional<Long> beside(Path vectors) {
        try {
            return Optional.of(Long.parseLong(Texts.tidy(Texts.read(vectors.resolveSibling(NAME), LONGEST))));
        } catch (TextException | NumberFormatException notGenerated) {
            return Optional.empty();
        }
    }
}
