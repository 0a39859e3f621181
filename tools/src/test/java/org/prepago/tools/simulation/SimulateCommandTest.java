package org.prepago.tools.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.Prepago;

class SimulateCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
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

    @Test
    void aFailureNamesItsSeedItsInvariantAndItsReplay() {
        Summary summary = new Summary();
        Violation violation = Invariant.MONEY_IS_CONSERVED.broken("%d cent is missing", 1);
        summary.add(new Run.Result(7, "d", new Tally<>(Fault.class), new Tally<>(Work.class), Optional.of(violation)));
        StringWriter text = new StringWriter();
        summary.print(new PrintWriter(text));
        assertTrue(summary.hasFailed());
        assertTrue(text.toString().endsWith("""
                FAILED: seed 7 breaks money-is-conserved: 1 cent is missing
                  Replay it with: prepago simulate --seed 7 --trace
                0 passed, 1 failed. Digest d
                """), text::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--seeds=0", "--seed=-1", "--seed=x", "--seed=9223372036854775807 --seeds=2"})
    void badSeedsAreRefused(String options) {
        var run = prepago(("simulate " + options).split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().contains("seed"), run.err());
    }
}
