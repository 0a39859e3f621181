package org.prepago.tools.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

class FleetCommandIT {
    @Test
    @Timeout(180)
    void aFleetReconcilesThroughAKilledServerAndOutages(@TempDir Path data) throws IOException {
        Run run = Run.prepago(
                "fleet",
                "--meters=12",
                "--days=5",
                "--json",
                "--data=" + data,
                "--outage=network 2d after 1h",
                "--outage=server 3d after 1d",
                "--outage=power 1d 50% after 3d");

        JsonNode result = new ObjectMapper().readTree(run.out());
        assertEquals(0, run.status(), run.out() + run.err());
        assertEquals(result.path("fleet"), result.path("server"));
        assertEquals(1, result.path("server_restarts").asInt());
        assertTrue(result.path("sales").asInt() > 12, run.out());
        assertTrue(run.err().contains("0 online"), run.err());
        assertEquals(
                0, Run.prepago("audit", "verify", "--data", data.toString()).status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --meters=0                         | 1 to 25000 meters
            --days=-1                          | --days must be
            --speed=fast                       | is not a speed
            --outage=flood 1d                  | one of network, power, server
            --outage=network 1d 150%           | must be from 1 to 100
            --outage=network                   | usage: --outage
            --outage=power 1h after 31d        | after the last of the 30 days
            """)
    void aBadOptionIsRefusedBeforeAServerStarts(String option, String cause) {
        Run run = Run.prepago("fleet", "--json", option);

        assertEquals(2, run.status());
        assertTrue(run.err().startsWith("prepago: ") && run.err().contains(cause), run.err());
    }
}
