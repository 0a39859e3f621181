package org.prepago.tools.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.tools.cli.Run;

/** Drives the real console in a pseudo-terminal, which util-linux's {@code script} provides, with its time running. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TerminalIT {
    private static final Path SCRIPT = Path.of("/usr/bin/script");

    @TempDir
    Path folder;

    private Process terminal;
    private final StringBuilder screen = new StringBuilder();
    private int seen;

    @AfterEach
    void end() {
        if (terminal != null) {
            terminal.descendants().forEach(ProcessHandle::destroyForcibly);
            terminal.destroyForcibly();
        }
    }

    @Test
    void whatIsSavedWithTimeRunningReplaysToTheSameOutcomes() throws Exception {
        assumeTrue(
                Files.isExecutable(SCRIPT) && System.getProperty("os.name").equals("Linux"), "script is not installed");
        start();
        type("buy 12", "accepted");
        type("expect result=accepted", "");
        type("run 600", "");
        type("load 2000", "");
        type("press i000", "\\[\\d{11}]");
        type("make 5", "token \\d{4}");
        type("fault flash cut 20", "");
        type("key last", "power-cut");
        type("power on", "power-on");
        type("key last", "accepted");
        type("fault flash worn", "flash-failed");
        type("buy 1", "worn out");
        type("fault flash ok", "flash-mended");
        type("save x.scenario", "saved \\d+ commands");
        terminal.getOutputStream().write("quit\r".getBytes(UTF_8));
        terminal.getOutputStream().flush();
        assertEquals(0, terminal.waitFor());

        assertFalse(screen.toString().contains("paused") || screen.toString().contains("but it is"), screen::toString);
        Path saved = folder.resolve("x.scenario");
        String text = Files.readString(saved);
        assertEquals(
                List.of("accepted", "power-cut", "accepted"),
                Pattern.compile("result=(\\S+)")
                        .matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
        assertTrue(text.matches("(?s).*\nadvance .*fault flash worn.*error~\"it is worn out.*"), text);
        assertFalse(text.matches("(?s).*\nadvance \\w+\nadvance.*"), text);
        Run replay = Run.prepago("meter", "run", saved.toString());
        assertEquals(0, replay.status(), replay.out());
    }

    private void start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        SCRIPT.toString(),
                        "-qec",
                        "stty rows 40 cols 120; exec \"$JAVA\" -XX:TieredStopAtLevel=1 org.prepago.tools.Prepago meter --seed 7",
                        "/dev/null")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("SHELL", "/bin/sh");
        builder.environment().put("TERM", "xterm");
        terminal = builder.start();
        await("meter> ");
    }

    /** Waits for the answer, and then as long as a quick typist would, so that time runs between two commands. */
    private void type(String line, String answer) throws IOException, InterruptedException {
        terminal.getOutputStream().write((line + "\r").getBytes(UTF_8));
        terminal.getOutputStream().flush();
        await(answer);
        await("meter> ");
        Thread.sleep(600);
    }

    private void await(String pattern) throws IOException {
        Matcher found = Pattern.compile(pattern).matcher(screen);
        byte[] buffer = new byte[4096];
        while (!found.find(seen)) {
            int count = terminal.getInputStream().read(buffer);
            if (count < 0) fail("the console ended before it showed " + pattern + ":\n" + screen);
            screen.append(new String(buffer, 0, count, UTF_8));
        }
        seen = found.end();
    }
}
