package org.prepago.tools.cli.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

/** That the benchmarks run and check their work. How fast they are is not a test's business. */
class BenchmarkCommandIT {
    @Test
    void aBenchmarkPrintsItsFigureItsBaselineAndTheirRatio() throws IOException {
        Run run = Run.prepago("bench", "metering", "--size", "1", "--json");

        JsonNode result = new ObjectMapper().readTree(run.out());
        assertEquals(0, run.status(), run.out());
        for (String figure : List.of("value", "baseline", "ratio")) {
            assertEquals(1, result.path(figure).decimalValue().signum(), figure);
        }
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        Run run = Run.prepago("bench", "speed");

        assertEquals(2, run.status());
        assertTrue(run.err().contains("sales, growth"), run.err());
    }

    @ParameterizedTest
    @CsvSource({"fleet, 5", "sales, 200", "push, 10", "storm, 10", "repricing, 150", "import, 60"})
    void aServersBenchmarkFindsEverySaleInTheBooksAndInItsMeter(String name, String size) throws IOException {
        Run run = Run.prepago("bench", name, "--size", size, "--json");

        assertEquals(0, run.status(), run::toString);
        assertEquals("[]", new ObjectMapper().readTree(run.out()).get("faults").toString());
    }
}
