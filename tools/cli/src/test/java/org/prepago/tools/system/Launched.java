package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The built command, running as a process of its own. */
final class Launched implements AutoCloseable {
    private static final String END = "\0end";
    private static final int TIME_OUT_SECONDS = 90;

    private final Process process;
    private final Path errors;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    Launched(Path workingFolder, Object... arguments) throws IOException {
        this(List.of(), workingFolder, arguments);
    }

    /** @param wrapper a command that goes on to run its further arguments */
    Launched(List<String> wrapper, Path workingFolder, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("prepago.root"), "prepago").toString());
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        errors = Files.createTempFile(workingFolder, "stderr", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(workingFolder.toFile()).redirectError(errors.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("PREPAGO_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        builder.environment().remove("PREPAGO_DB");
        process = builder.start();
        Thread reader = new Thread(() -> {
            try {
                process.inputReader().lines().forEach(lines::add);
            } catch (UncheckedIOException killed) {
                lines.add(killed.getMessage());
            }
            lines.add(END);
        });
        reader.setDaemon(true);
        reader.start();
    }

    String nextLine() throws IOException, InterruptedException {
        String line = lines.poll(TIME_OUT_SECONDS, TimeUnit.SECONDS);
        if (line == null || line.equals(END)) fail("the command printed no further line: " + errors());
        return line;
    }

    /** Gives a meter's console one command, and reads its JSON line. */
    JsonNode ask(String command) throws IOException, InterruptedException {
        process.outputWriter().write(command + "\n");
        process.outputWriter().flush();
        JsonNode reply = new ObjectMapper().readTree(nextLine());
        assertFalse(reply.has("error"), reply.toString());
        return reply;
    }

    /** Waits for the exit status, and gives what was left to read. */
    String finish(int status) throws IOException, InterruptedException {
        return finish(status, TIME_OUT_SECONDS);
    }

    String finish(int status, int timeOutSeconds) throws IOException, InterruptedException {
        process.getOutputStream().close();
        assertTrue(process.waitFor(timeOutSeconds, TimeUnit.SECONDS), "the command did not end");
        StringJoiner rest = new StringJoiner("\n");
        for (String line = lines.take(); !line.equals(END); line = lines.take()) rest.add(line);
        assertEquals(status, process.exitValue(), rest + errors());
        return rest.toString();
    }

    String errors() throws IOException {
        return Files.readString(errors);
    }

    long pid() {
        return process.pid();
    }

    /** Sends SIGTERM. */
    void terminate() {
        process.toHandle().destroy();
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
