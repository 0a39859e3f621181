package org.prepago.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs each guide's {@code console} blocks in one shell, on the unpacked archive. A command must succeed and print what
 * is shown, where an ellipsis stands for any text, or alone for any lines.
 */
class GuidesIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");
    private static final Pattern STEP = Pattern.compile("(?m)^\\$ ((?:.*[\\\\|]\n)*.*)\n((?:(?!\\$ ).*\n)*)");
    private static final List<String> PORTS = List.of("8080", "1883", "8583");
    private static final String END = "-- exit status ";

    @ParameterizedTest
    @ValueSource(strings = {"console-engineer", "terminal-integrator", "rig-owner", "utility"})
    void aGuidesCommandsPrintWhatItShows(String guide) throws IOException {
        String page = onFreePorts(Files.readString(Unpacked.HOME.resolve("docs/guides/" + guide + ".md")));
        List<MatchResult> steps = BLOCK.matcher(page)
                .results()
                .flatMap(block -> STEP.matcher(block.group(1)).results())
                .toList();
        assertEquals(page.lines().filter(line -> line.startsWith("$ ")).count(), steps.size());
        assertTrue(steps.size() > 1 && !page.contains("```sh"), "a guide's commands belong in console blocks");
        StringBuilder script = new StringBuilder("""
                exec 2>&1
                export PREPAGO_JAVA_OPTS=-XX:TieredStopAtLevel=1
                ln -s "$PREPAGO" "${PREPAGO%/*}/test-vectors" "${PREPAGO%/*}/docs" "${PREPAGO%/*}/tools" .
                """);
        steps.forEach(step -> script.append(step.group(1)).append("\necho \"" + END + "$?\"\n"));

        String[] printed = Unpacked.run(script.toString()).out().split("(?<=" + END + "\\d{1,3}\n)");

        for (int i = 0; i < steps.size(); i++) {
            String shown = steps.get(i).group(2) + END + "0\n";
            if (!printed[i].matches(patternOf(shown)))
                assertEquals(shown, printed[i], steps.get(i).group(1));
        }
    }

    private static String patternOf(String shown) {
        return shown.lines()
                .map(line ->
                        line.equals("…") ? "(?s:.*\n)?" : Pattern.quote(line).replace("…", "\\E.*\\Q") + " *\n")
                .collect(Collectors.joining());
    }

    private static String onFreePorts(String page) throws IOException {
        List<ServerSocket> held = new ArrayList<>();
        String text = page;
        for (String port : PORTS) {
            ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            held.add(socket);
            text = text.replaceAll(
                    "(?<=:|--http |--mqtt |--iso8583 )" + port + "\\b", Integer.toString(socket.getLocalPort()));
        }
        for (ServerSocket socket : held) socket.close();
        return text;
    }
}
