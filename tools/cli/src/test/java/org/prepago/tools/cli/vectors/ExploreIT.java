package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.cli.Run;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.DeviceHost;
import org.prepago.tools.rig.device.FirmwareDevice;

/** The command's output, files and failures. {@link StandInMeterIT} measures what it finds. */
class ExploreIT {
    @TempDir
    Path folder;

    static Run explore(String device, String supports, Path out, String... more) {
        return Run.prepago(Stream.concat(
                        Stream.of(
                                "vectors",
                                "explore",
                                "--device",
                                device,
                                "--supports",
                                supports,
                                "--out",
                                out.toString()),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    static Path onlyScenarioIn(Path folder) throws IOException {
        List<Path> files = filesIn(folder);
        assertEquals(1, files.size(), files::toString);
        return files.get(0);
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** Serves the built-in firmware, but for its answer {@code used}. */
    private static ServerSocket answeringUsedAs(String answer) throws IOException {
        Device sound = new FirmwareDevice(Optional.empty());
        Device device = new Device() {
            @Override
            public Map<String, String> send(String command) {
                Map<String, String> reply = new HashMap<>(sound.send(command));
                reply.replace("result", "used", answer);
                return reply;
            }

            @Override
            public void close() {
                sound.close();
            }
        };
        ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        new Thread(() -> DeviceHost.serve(device, listener, ended -> {})).start();
        return listener;
    }

    private static String at(ServerSocket listener) {
        return "tcp:127.0.0.1:" + listener.getLocalPort();
    }

    @Test
    void theBuiltInMeterAgreesWithItselfAndLeavesNoFile() throws IOException {
        try (ServerSocket device = answeringUsedAs("used")) {
            Run run = explore(at(device), "all", folder, "--runs", "20");

            assertEquals(0, run.status(), run::toString);
            assertTrue(run.out().matches("seed 1, 20 runs, \\d{3,} steps: no difference\n"), run::out);
            assertEquals(List.of(), filesIn(folder));
        }
    }

    @Test
    void aLinkThatHasTheScenariosNameIsLeftAlone() throws IOException {
        try (ServerSocket device = answeringUsedAs("old")) {
            explore(at(device), "ea11", folder, "--seed", "7");
            Path name = filesIn(folder).get(0);
            Files.delete(name);
            Files.createSymbolicLink(name, folder.resolve("nothing"));

            explore(at(device), "ea11", folder, "--seed", "7");

            assertTrue(Files.isSymbolicLink(name));
            assertEquals(2, filesIn(folder).size());
        }
    }

    @Test
    void aSeedGivesTheSameScenarioAgainAndNoFileIsOverwritten() throws IOException {
        try (ServerSocket device = answeringUsedAs("old")) {
            Run first = explore(at(device), "ea11", folder, "--seed", "7");
            Run second = explore(at(device), "ea11", folder, "--seed", "7", "--json");
            explore(at(device), "ea11", folder, "--seed", "8");

            List<Path> files = filesIn(folder);
            assertEquals(3, files.size());
            assertEquals(Files.readString(files.get(0)), Files.readString(files.get(1)));
            assertNotEquals(Files.readString(files.get(0)), Files.readString(files.get(2)));
            assertTrue(first.out().startsWith("DIFFERENT after 2 steps"), first::out);
            assertTrue(first.out().contains("expected result = used, but it is old"), first::out);
            assertFalse(first.out().matches("(?s).*\\p{XDigit}{32}.*"), "the key belongs in the scenario alone");
            JsonNode outcome = new JsonMapper().readTree(second.out());
            assertEquals("differed", outcome.get("outcome").asText());
            assertEquals(files.get(0).toString(), outcome.get("scenario").asText());
            assertEquals(2, outcome.get("steps").size());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            read r && echo ok=1 && read k && echo segfault at 0x0 && exit 3; < segfault at 0x0
            read r && echo ok=1 && echo watchdog && exec sleep 20;           < watchdog
            while read r\\ndo echo banana\\ndone;                            < banana
            read r && echo error=unknown-cipher && read k;                   name what it has with --supports
            """)
    void aDeviceThatFailsEndsTheRunWithItsLastLines(String script, String shown) throws IOException {
        Path program = Files.writeString(folder.resolve("device.sh"), script.replace("\\n", "\n"));

        Run run = explore("exec:sh '" + program + "'", "ea07", folder, "--timeout", "1s");

        assertEquals(1, run.status(), run::toString);
        assertTrue(run.out().contains(shown) && run.out().endsWith(": the device failed\n"), run::out);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --runs 1;                                       say which --device
            --device exec:true --runs 0;                    --runs must be at least 1
            --device exec:true --time soon;                 --time:
            --device exec:true --supports lock-out;         --supports: name at least one of the schemes
            --device exec:true --out FOLDER/file/explored;  cannot write in
            --device exec:FOLDER/absent --out FOLDER;       cannot start
            """)
    void badUsageNamesItsCause(String options, String cause) throws IOException {
        Files.createFile(folder.resolve("file"));

        Run run = Run.prepago(Stream.of(("vectors explore " + options).split(" "))
                .map(word -> word.replace("FOLDER", folder.toString()))
                .toArray(String[]::new));

        assertEquals(2, run.status(), run::toString);
        assertTrue(run.err().contains(cause), run::err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo error=busy", "exit 3"})
    void aStepThatIsRefusedOrFatalIsSavedAsAScenarioThatASoundMeterPasses(String fault) throws IOException {
        String device = "exec:sh -c 'while read verb rest; do [ $verb = reset ] && echo ok=1 || " + fault + "; done'";
        explore(device, "ea07", folder);
        Path scenario = onlyScenarioIn(folder);

        assertEquals(1, ReplayTest.replay(scenario, "--device", device).status());
        ReplayTest.passes(ReplayTest.replay(scenario), 1);
        try (ServerSocket sound = answeringUsedAs("used")) {
            ReplayTest.passes(ReplayTest.replay(scenario, "--device", at(sound)), 1);
        }
    }
}
