package org.prepago.tools.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.prepago.tools.Prepago;
import org.prepago.tools.lab.simulation.Fault;

class SimulateCommandIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    // A hung run need not heed an interrupt, so only another thread can give up on it.
    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aQuickSetOfSeedsPassesAndMeetsEveryFaultAndKindOfWork() throws IOException {
        var run = prepago("simulate", "--seeds", "16", "--json");
        assertEquals(0, run.status(), run::toString);
        JsonNode result = JSON.readTree(run.out());
        assertEquals(16, result.get("passed").asInt());
        assertEquals(Fault.values().length, result.get("faults").size());
        Stream.of("faults", "work")
                .flatMap(kind -> result.get(kind).properties().stream())
                .forEach(count -> assertTrue(count.getValue().asInt() > 0, count.getKey() + " never happened"));
    }

    // Another process has other identity hashes, and iterates its immutable sets and maps in another order.
    @Test
    @Timeout(120)
    void aSeedReplaysExactlyInAnotherProcess() throws IOException, InterruptedException {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Prepago.class.getName(),
                        "simulate",
                        "--seed=20",
                        "--seeds=2",
                        "--trace")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String here = prepago("simulate", "--seed=20", "--seeds=2", "--trace").out();
        assertEquals(here, new String(other.getInputStream().readAllBytes(), UTF_8));
        assertEquals(0, other.waitFor());
        assertTrue(here.contains("is committed"));
    }
}
