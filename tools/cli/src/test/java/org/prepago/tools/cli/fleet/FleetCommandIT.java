package org.prepago.tools.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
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

    @Test
    @Timeout(180)
    void bypassedHomesAreListedFirstAndEachFeederLosesWhatWasStolen() throws IOException {
        Run run = Run.prepago(
                "fleet",
                "--meters=6",
                "--feeders=2",
                "--days=30",
                "--json",
                "--bypass=1 after 15d",
                "--bypass=1 75% after 15d",
                "--bypass=1 alarm after 28d",
                "--outage=power 5h 50% after 20d");

        assertEquals(0, run.status(), run.out() + run.err());
        JsonNode theft = new ObjectMapper().readTree(run.out()).path("theft");
        assertEquals(3, theft.path("suspects").asInt(), run.out());
        assertEquals(List.of("1", "2", "3"), theft.path("bypasses").findValuesAsText("rank"));
        assertEquals(List.of("true", "false", "false"), theft.path("bypasses").findValuesAsText("alarm"));
        assertEquals(2, theft.path("feeders").size());
        long stolen = 0;
        for (JsonNode feeder : theft.path("feeders")) {
            stolen += wattHours(feeder, "stolen_kwh");
            assertTrue(Math.abs(wattHours(feeder, "loss_kwh") - wattHours(feeder, "stolen_kwh")) <= 1, run.out());
        }
        // The smallest home uses 2 kWh a day.
        assertTrue(stolen > 40_000, run.out());
    }

    private static long wattHours(JsonNode row, String field) {
        return new BigDecimal(row.path(field).asText()).movePointRight(3).longValueExact();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --meters=0                         | 1 to 25000 meters
            --days=-1                          | --days must be
            --speed=fast                       | is not a speed
            --outage=flood 1d                  | one of network, power, server
            --outage=network 1d 150%           | must be from 1 to 100
            --feeders=101                      | --feeders must be
            --bypass=101 after 1d              | more homes than the 100
            --bypass=1 150% after 1d           | must be from 1 to 100
            --bypass=1                         | usage: --bypass
            --bypass=1 after 30d               | after the last of the 30 days
            --outage=network                   | usage: --outage
            --outage=power 1h after 31d        | after the last of the 30 days
            """)
    void aBadOptionIsRefusedBeforeAServerStarts(String option, String cause) {
        Run run = Run.prepago("fleet", "--json", option);

        assertEquals(2, run.status());
        assertTrue(run.err().startsWith("prepago: ") && run.err().contains(cause), run.err());
    }
}
