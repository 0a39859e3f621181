package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

/** The optional columns of a sequence, on the standard's example token of 25.6 kWh. */
class SequenceColumnsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ",51043465443420856213,,used or accepted,25.6,relay=closed | 0 | 1 passed",
                ",51043465443420856213,,used or old,25.6, | 1 | expected used or old",
                ",51043465443420856213,,accepted,,relay=open | 1 | expected relay = open",
                ",,push 51043465443420856213,accepted,25.6, | 0 | 1 passed",
                "tamper cover,,,,,tampers=cover | 0 | 1 passed",
                ",,,,,colour=red | 1 | the device does not report colour",
                ",,quit,,0, | 1 | is none of power",
                ",51043465443420856213,power off,accepted,, | 1 | but not both",
                ",,power off,,, | 1 | a row has a token and its answer"
            })
    void aRowIsChecked(String cells, int status, String says, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rows.csv"),
                "setup,before,token,command,answer,remaining_kwh,expect\n"
                        + "scheme=sts decoder_key=0abc12def3456789 base_year=1993," + cells + "\n");
        Run run = ReplayTest.replay(file);
        assertEquals(status, run.status(), run::toString);
        assertTrue(run.out().contains(says), run::toString);
    }
}
