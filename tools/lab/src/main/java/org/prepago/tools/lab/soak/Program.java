package org.prepago.tools.lab.soak;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.tools.client.io.UsageException;

/** A server process that the soak or a test starts, which can be crashed, started again and paused. */
public final class Program implements AutoCloseable {
    private static final Duration START = Duration.ofMinutes(2);

    private final List<String> command;
    private final Path log;
    private final String readyLine;
    private final String crashSignal;
    private @Nullable Process process;
    private boolean closed;

    /**
     * @param readyLine what it prints once it serves
     * @param crashSignal ends it and its children with no time to save anything
     */
    Program(List<String> command, Path log, String readyLine, String crashSignal) {
        this.command = command;
        this.log = log;
        this.readyLine = readyLine;
        this.crashSignal = crashSignal;
    }

    /** Runs a command to its end, and gives its exit status. */
    public static int run(List<String> command, Path log) {
        return launch(command, log).onExit().join().exitValue();
    }

    /** Runs a step of the set-up in a folder, which also takes its log. */
    public static void mustRun(List<String> command, Path folder) {
        Path log = folder.resolve("set-up.log");
        if (run(command, log) != 0)
            throw new UsageException(
                    "the soak could not be set up:\n" + read(log).strip());
    }

    public static List<String> command(List<String> start, Object... more) {
        return Stream.concat(start.stream(), Stream.of(more).map(Object::toString))
                .toList();
    }

    private static Process launch(List<String> command, Path log) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(log.resolveSibling(".").toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().put("LC_MESSAGES", "C");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UsageException("cannot run " + command.get(0) + ": " + e.getMessage());
        }
    }

    /** Returns once it serves. */
    public synchronized Program start() {
        if (closed) throw new UsageException("the soak was stopped");
        int logged = read(log).length();
        Process started = launch(command, log);
        process = started;
        long deadline = System.nanoTime() + START.toNanos();
        while (!read(log).substring(logged).contains(readyLine)) {
            if (!started.isAlive() || System.nanoTime() - deadline > 0)
                throw new UsageException(command.get(0) + " did not start:\n"
                        + read(log).substring(logged).strip());
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
        return this;
    }

    public synchronized void crash() {
        if (process == null) return;
        signal(crashSignal, Stream.of(process.toHandle()));
        // One that is paused would not act on the signal.
        resume();
        process.onExit().join();
        process = null;
    }

    synchronized void pause() {
        // The parent first, so that it starts no child that is then missed.
        if (process != null) signal("STOP", Stream.of(process.toHandle()));
        if (process != null) signal("STOP", process.descendants());
    }

    synchronized void resume() {
        if (process != null) signal("CONT", Stream.concat(process.descendants(), Stream.of(process.toHandle())));
    }

    private static void signal(String name, Stream<ProcessHandle> processes) {
        List<String> kill = new ArrayList<>(List.of("sh", "-c", "kill -s \"$@\" 2>/dev/null", "sh", name));
        processes.filter(ProcessHandle::isAlive).forEach(each -> kill.add(Long.toString(each.pid())));
        try {
            new ProcessBuilder(kill).start().onExit().join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String read(Path log) {
        try {
            return Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        crash();
    }
}
