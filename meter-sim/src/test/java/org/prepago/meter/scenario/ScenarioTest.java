package org.prepago.meter.scenario;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.prepago.meter.console.LoadReader;

class ScenarioTest {
    private static final Path VECTORS = Path.of(System.getProperty("prepago.root"), "test-vectors");
    private static final LoadReader NO_LOADS = (file, options) -> fail("no file is named");

    static List<Path> published() throws IOException {
        try (Stream<Path> files =
                Stream.concat(Files.list(VECTORS.resolve("scenarios")), Files.list(VECTORS.resolve("complaints")))) {
            return files.filter(file -> file.toString().endsWith(Scenario.ENDING))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("published")
    void aPublishedScenarioExpectsSomethingAndPasses(Path file) throws IOException {
        Scenario scenario = ScenarioReader.parse(file, Files.readString(file));

        Outcome outcome = ScenarioRunner.run(scenario, NO_LOADS, (step, reply) -> {});

        assertTrue(outcome.passed(), outcome::toString);
        assertTrue(scenario.steps().stream().anyMatch(step -> step.verb().equals("expect")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '# nothing'                 | has no commands
            buy 5;lod 100               | :2: unknown command 'lod'; did you mean 'load'?
            buy 5;seed 3                | :2: 'seed' must come before
            seed 1;seed 2;status        | :2: 'seed' is given twice
            setting tid_store=5;status  | :1: setting tid_store must be
            format 2;status             | :1: this release reads scenarios of format 1
            status;expect               | :2: usage: expect
            status;expect watts>lots    | :2: 'lots' is not a number
            quit;expect relay=closed    | :1: the lines after 'quit'
            flash s.scenario;status     | is not a meter's flash
            """)
    void aFaultyScenarioIsRefusedOrStopsWithItsCause(String lines, String cause, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("s.scenario"), lines.replace(';', '\n'));
        String errors;
        try {
            Scenario scenario = ScenarioReader.parse(file, Files.readString(file));
            errors = ScenarioRunner.run(scenario, NO_LOADS, (step, reply) -> {})
                    .errors()
                    .toString();
        } catch (ScenarioException refused) {
            errors = refused.getMessage();
        }

        assertTrue(errors.contains(cause), errors);
    }
}
