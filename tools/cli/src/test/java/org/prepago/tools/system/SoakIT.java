package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.tools.lab.soak.Machine;

/** The short form of the soak: one server goes through one fault of each kind. */
class SoakIT {
    @Test
    void aFleetReconcilesAfterEachPartIsRestartedPausedAndSilenced(@TempDir Path folder) throws Exception {
        assumeTrue(Machine.mosquitto().isPresent(), "Mosquitto is not installed");
        assumeTrue(Machine.initdb().isPresent(), "PostgreSQL's initdb is not installed");

        try (Launched soak =
                new Launched(folder, "soak", "--minutes=0", "--meters=20", "--longest-fault=9", "--json")) {
            JsonNode result = new ObjectMapper().readTree(soak.finish(0, 600));

            assertEquals(9, Set.copyOf(result.findValuesAsText("fault")).size(), result::toString);
            assertEquals("[]", result.get("failures").toString());
            assertTrue(result.get("reconciled").asBoolean(), result::toString);
        }
    }
}
