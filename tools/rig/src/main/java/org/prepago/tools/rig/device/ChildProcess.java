package org.prepago.tools.rig.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;

/** A device that is a program. Its standard error goes to the transcript, where a crash's last words belong. */
final class ChildProcess {
    private static final int GRACE_MILLIS = 500;

    private final Process child;
    private final CompletableFuture<Void> errorsRead;
    private final Thread onExit = new Thread(this::stop, "device-stop");

    private ChildProcess(Process child, Transcript transcript) {
        this.child = child;
        errorsRead = CompletableFuture.runAsync(
                () -> copyErrors(child, transcript),
                task -> StreamDevice.daemon(task).start());
    }

    static Connection start(List<String> command, Transcript transcript) {
        try {
            Process child = new ProcessBuilder(command).start();
            ChildProcess process = new ChildProcess(child, transcript);
            // A hung child would not notice that the rig was told to stop.
            Runtime.getRuntime().addShutdownHook(process.onExit);
            return new Connection(child.getInputStream(), child.getOutputStream(), process::end, process::ending);
        } catch (IOException e) {
            throw new DeviceException("cannot start " + Texts.quote(command.get(0)), e);
        }
    }

    private static void copyErrors(Process child, Transcript transcript) {
        try (Reader errors = new BufferedReader(new InputStreamReader(child.getErrorStream(), UTF_8))) {
            for (Optional<String> line = Lines.next(errors); line.isPresent(); line = Lines.next(errors)) {
                transcript.add("! " + line.get());
            }
        } catch (IOException closedWithTheChild) {
            // Its standard output reports the end.
        }
    }

    private String ending() {
        CompletableFuture.allOf(child.onExit(), errorsRead)
                .completeOnTimeout(null, GRACE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        return child.isAlive() ? "the device hung up" : "the device exited with status " + child.exitValue();
    }

    private void end() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running already.
        }
    }

    /** The end of its input tells a child to leave. One that stays is stopped, with what it started. */
    private void stop() {
        List<ProcessHandle> family =
                Stream.concat(child.descendants(), Stream.of(child.toHandle())).toList();
        CompletableFuture.runAsync(
                        this::closeInput, task -> StreamDevice.daemon(task).start())
                .thenCompose(closed -> child.onExit())
                .completeOnTimeout(child, GRACE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        family.forEach(ProcessHandle::destroyForcibly);
    }

    private void closeInput() {
        try {
            child.getOutputStream().close();
        } catch (IOException alreadyGone) {
            child.destroy();
        }
    }
}
