package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short form of the soak: one server goes through one fault of each kind. */
class SoakIT {
    @Test
    void aFleetReconcilesAfterEachPartIsRestartedPausedAndSilenced(@TempDir Path folder) throws Exception {
        Machine.find("mosquitto", Stream.of("/usr/sbin"), "Mosquitto is not installed");
        Postgres.tools();

        try (Launched soak =
                new Launched(folder, "soak", "--minutes=0", "--meters=20", "--longest-fault=9", "--json")) {
            JsonNode result = new ObjectMapper().readTree(soak.finish(0, 600));

            assertEquals(9, Set.copyOf(result.findValuesAsText("fault")).size(), result::toString);
            assertEquals("[]", result.get("failures").toString());
            assertTrue(result.get("reconciled").asBoolean(), result::toString);
        }
    }
}
