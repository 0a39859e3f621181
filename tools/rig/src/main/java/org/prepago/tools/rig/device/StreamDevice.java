package org.prepago.tools.rig.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;

/** The line protocol over a socket, or over a child process's standard input and output. */
final class StreamDevice implements Device {
    private static final int GRACE_MILLIS = 500;

    private final Reader in;
    private final Writer out;
    private final Duration limit;
    private final Closeable hangUp;

    // Neither a pipe's read nor its write has a time-out of its own.
    private final ExecutorService talker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "device");
        thread.setDaemon(true);
        return thread;
    });

    private StreamDevice(InputStream in, OutputStream out, Duration limit, Closeable hangUp) {
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = new OutputStreamWriter(out, UTF_8);
        this.limit = limit;
        this.hangUp = hangUp;
    }

    static Device connect(InetSocketAddress address, Duration limit) {
        Socket socket = new Socket();
        try {
            socket.connect(address, Math.toIntExact(limit.toMillis()));
            socket.setTcpNoDelay(true);
            return new StreamDevice(socket.getInputStream(), socket.getOutputStream(), limit, socket);
        } catch (IOException e) {
            throw new DeviceException("cannot connect to " + address.getHostString() + ":" + address.getPort(), e);
        }
    }

    static Device start(List<String> command, Duration limit) {
        try {
            Process child = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            return new StreamDevice(child.getInputStream(), child.getOutputStream(), limit, () -> end(child));
        } catch (IOException e) {
            throw new DeviceException("cannot start " + Texts.quote(command.get(0)), e);
        }
    }

    @Override
    public Map<String, String> send(String command) {
        Future<Optional<String>> reply = talker.submit(() -> {
            out.write(command + "\n");
            out.flush();
            return Lines.read(in);
        });
        try {
            return Lines.fields(reply.get(limit.toMillis(), TimeUnit.MILLISECONDS)
                    .orElseThrow(() -> new DeviceException("the device hung up without answering")));
        } catch (TimeoutException e) {
            throw DeviceException.silent(limit);
        } catch (ExecutionException e) {
            throw new DeviceException("lost the device", e);
        } catch (InterruptedException e) {
            throw DeviceException.interrupted();
        }
    }

    @Override
    public void close() {
        talker.shutdownNow();
        try {
            hangUp.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The end of its input tells a child to leave. One that stays is stopped, with what it started. */
    private static void end(Process child) {
        List<ProcessHandle> family =
                Stream.concat(child.descendants(), Stream.of(child.toHandle())).toList();
        CompletableFuture.runAsync(() -> closeInput(child))
                .thenCompose(closed -> child.onExit())
                .completeOnTimeout(child, GRACE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        family.forEach(ProcessHandle::destroyForcibly);
    }

    private static void closeInput(Process child) {
        try {
            child.getOutputStream().close();
        } catch (IOException alreadyGone) {
            child.destroy();
        }
    }
}
