package org.prepago.tools.cli.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.Run.prepago;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.lab.simulation.Fault;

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

    @ParameterizedTest
    @ValueSource(strings = {"--seeds=0", "--seed=-1", "--seed=x", "--seed=9223372036854775807 --seeds=2"})
    void badSeedsAreRefused(String options) {
        var run = prepago(("simulate " + options).split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().contains("seed"), run.err());
    }
}
