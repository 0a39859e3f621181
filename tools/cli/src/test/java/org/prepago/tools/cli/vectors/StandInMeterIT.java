package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prepago.tools.cli.vectors.ExploreIT.explore;
import static org.prepago.tools.cli.vectors.ExploreIT.onlyScenarioIn;
import static org.prepago.tools.cli.vectors.ReplayTest.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.prepago.meter.scenario.ScenarioReader;
import org.prepago.tools.cli.Run;

/** Tries the suite and the explorer on a meter that shares no code with them. */
class StandInMeterIT {
    private static final Path SUITE = ReplayTest.PUBLISHED.resolve("suite");

    /** It takes 50 tokens to fill the smallest store, one to make it drop another, and one to show which. */
    private static final Map<String, Integer> LONG_BUGS = Map.of("store-is-a-queue", 52);

    @TempDir
    static Path build;

    private static StandIn meter;
    private static Path ea07Sequences;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws IOException, InterruptedException {
        assumeTrue(StandIn.canBeBuilt(), "cc is not on the PATH");
        meter = StandIn.build(build);
        // Reading the other schemes' rows, only to skip them, would take much of each bug's time.
        ea07Sequences = Files.write(
                build.resolve("sequences.csv"),
                Files.readAllLines(SUITE.resolve("sequences.csv")).stream()
                        .filter(row -> row.startsWith("sequence,") || row.startsWith("ea07-"))
                        .toList());
    }

    static Stream<String> bugs() throws IOException, InterruptedException {
        return meter.bugs().stream();
    }

    @Test
    void theSoundMeterPassesTheSuiteAndTheExplorerOverAPseudoTerminal() throws IOException {
        Process board = meter.onPseudoTerminal();
        try {
            String port = "serial:" + board.inputReader().readLine() + ",115200";

            Run suite = replay(SUITE, "--device", port, "--supports", "ea07");
            Run explored = explore(port, "ea07", folder, "--runs", "100");

            assertEquals(0, suite.status(), suite::toString);
            assertTrue(suite.out().strip().matches("(?s)(.*\n)?\\d{4} passed, 0 failed"), suite::out);
            assertEquals(0, explored.status(), explored::toString);
        } finally {
            board.destroy();
        }
    }

    @Test
    void aMeterThatFailsWithNoListOfFeaturesIsToldOfSupports() {
        Path file = SUITE.resolve("sequences.csv");

        Run unlisted = replay(file, "--device", meter.device(), "--case", "*-replays");
        Run listed = replay(file, "--device", meter.device(), "--case", "*-replays", "--supports", "all");

        assertEquals(1, unlisted.status(), unlisted::toString);
        assertTrue(unlisted.err().contains("--supports ea07"), unlisted::toString);
        assertEquals(1, listed.status(), listed::toString);
        assertEquals("", listed.err());
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void theSuiteCatchesEachBug(String bug) {
        Run run = replay(ea07Sequences, "--device", meter.device("--bug", bug), "--supports", "ea07");

        assertEquals(1, run.status(), run::toString);
        assertTrue(run.out().matches("(?s)FAIL [^\n]*: (result|remaining_kwh): expected .*"), run::out);
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void theExplorerShrinksEachBugToAScenarioThatOnlyTheFaultyMeterFails(String bug) throws IOException {
        String faulty = meter.device("--bug", bug);

        Run run = explore(faulty, "ea07", folder, "--runs", "500");

        assertEquals(1, run.status(), run::toString);
        Path scenario = onlyScenarioIn(folder);
        long steps = ScenarioReader.parse(scenario, Files.readString(scenario)).steps().stream()
                .filter(step -> !step.verb().equals("expect"))
                .count();
        assertTrue(steps <= LONG_BUGS.getOrDefault(bug, 8), run::out);
        Run reproduced = replay(scenario, "--device", faulty, "--supports", "ea07");
        assertTrue(reproduced.out().startsWith("FAIL " + scenario), reproduced::toString);
        assertEquals(
                0,
                replay(scenario, "--device", meter.device(), "--supports", "ea07")
                        .status());
        assertEquals(0, replay(scenario).status());
    }
}
