package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.tools.cli.vectors.ReplayTest.PUBLISHED;
import static org.prepago.tools.cli.vectors.ReplayTest.cases;
import static org.prepago.tools.cli.vectors.ReplayTest.passes;
import static org.prepago.tools.cli.vectors.ReplayTest.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.tools.cli.Run;
import org.prepago.tools.rig.replay.Replayer;

class GenerateIT {
    @Test
    void seedOneIsThePublishedSuiteAndOtherSeedsPassToo(@TempDir Path folder) throws IOException {
        for (int seed = 1; seed <= 3; seed++) {
            Path out = folder.resolve("seed" + seed);
            assertEquals(
                    0,
                    Run.prepago("vectors", "generate", "--seed", "" + seed, "--out", out.toString())
                            .status());
            passes(replay(out), cases(PUBLISHED.resolve("suite")));
            assertEquals(seed + "\n", Files.readString(out.resolve("seed.txt")));
            for (Path file : Replayer.find(out)) {
                Path published = PUBLISHED.resolve("suite").resolve(file.getFileName());
                assertEquals(seed == 1, Files.readAllLines(published).equals(Files.readAllLines(file)), file::toString);
            }
        }
        assertEquals(
                2,
                Run.prepago(
                                "vectors",
                                "generate",
                                "--seed",
                                "2",
                                "--out",
                                folder.resolve("seed1").toString())
                        .status());
    }
}
