package org.prepago.tools.rig.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The line protocol over a socket, a serial port, or a child process's standard input and output. */
final class StreamDevice implements Device {
    private static final int MOST_NOISE = 100_000;
    private static final int MOST_WAITING = 256;
    private static final long DOUBT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final String END = "\n";

    private final Connection connection;
    private final Transcript transcript;
    private final Duration limit;
    private final Replies replies = new Replies();
    private final BlockingQueue<String> heard = new ArrayBlockingQueue<>(MOST_WAITING);

    // Neither a pipe's read nor its write has a time-out of its own.
    private final ExecutorService writer = Executors.newSingleThreadExecutor(StreamDevice::daemon);
    private final Thread reader = daemon(this::listen);

    private boolean booting;
    private int noise;

    /** @param booting whether opening it may have restarted it, so that it misses what it is sent at first */
    StreamDevice(Connection connection, Transcript transcript, Duration limit, boolean booting) {
        this.connection = connection;
        this.transcript = transcript;
        this.limit = limit;
        this.booting = booting;
        reader.start();
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "device");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public Map<String, String> send(String command) {
        boolean resets = command.startsWith("reset ");
        noise = 0;
        if (booting) {
            booting = false;
            awaitBoot(resets ? command : "status");
        }
        write(command);
        return reply(command, System.nanoTime() + limit.toNanos()).orElseThrow(this::silence);
    }

    @Override
    public List<String> lastLines() {
        return transcript.lines();
    }

    /** Repeats a harmless command until it is answered, and lets the answers to its repeats go by. */
    private void awaitBoot(String command) {
        long began = System.nanoTime();
        long waited = 0;
        do {
            if (waited >= limit.toNanos()) {
                throw silence();
            }
            write(command);
            waited += REPEAT_NANOS;
        } while (reply(command, began + Math.min(waited, limit.toNanos())).isEmpty());
        long quiet = Math.max(DOUBT_NANOS, System.nanoTime() - began);
        long spare = waited / REPEAT_NANOS - 1;
        while (spare > 0 && reply(command, System.nanoTime() + quiet).isPresent()) {
            spare--;
        }
    }

    private void write(String command) {
        transcript.sent(command);
        writer.execute(() -> {
            try {
                connection.out().write((command + "\n").getBytes(UTF_8));
                connection.out().flush();
            } catch (IOException gone) {
                // The reader reports it, after the device's last lines.
            }
        });
    }

    private Optional<Map<String, String>> reply(String command, long deadline) {
        Optional<Map<String, String>> doubtful = Optional.empty();
        long until = deadline;
        for (Optional<String> line = hear(until); line.isPresent(); line = hear(until)) {
            Optional<Map<String, String>> fields = Replies.possible(command, line.get());
            if (fields.filter(replies::isCertain).isPresent()) {
                return fields;
            }
            if (++noise >= MOST_NOISE) {
                throw new DeviceException("the device sent " + MOST_NOISE + " lines, and none is a reply");
            }
            if (fields.isPresent()) {
                doubtful = fields;
                long now = System.nanoTime();
                until = now + Math.min(DOUBT_NANOS, deadline - now);
            }
        }
        doubtful.ifPresent(replies::learn);
        return doubtful;
    }

    private Optional<String> hear(long until) {
        try {
            long left = until - System.nanoTime();
            String line = left > 0 ? heard.poll(left, TimeUnit.NANOSECONDS) : null;
            if (line == null) {
                return Optional.empty();
            }
            if (line.equals(END)) {
                heard.add(END);
                throw new DeviceException(connection.ending().get() + " without answering");
            }
            transcript.add("< " + line);
            if (line.length() > Lines.LONGEST) {
                throw new DeviceException("the device sent a line of more than " + Lines.LONGEST + " characters");
            }
            return Optional.of(line);
        } catch (InterruptedException e) {
            throw DeviceException.interrupted();
        }
    }

    private DeviceException silence() {
        DeviceException silent = DeviceException.silent(limit);
        return noise == 0
                ? silent
                : new DeviceException(silent.getMessage() + "; what it sent is no reply, which is a JSON object or"
                        + " NAME=VALUE words, with result for key and remaining_kwh for status; ok=1 will do for the"
                        + " other commands, and no prompt may come before it");
    }

    private void listen() {
        Reader in = new BufferedReader(new InputStreamReader(connection.in(), UTF_8));
        try {
            for (Optional<String> line = next(in); line.isPresent(); line = next(in)) {
                heard.put(line.get());
            }
            heard.put(END);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private static Optional<String> next(Reader in) {
        try {
            return Lines.next(in);
        } catch (IOException hungUp) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        writer.shutdownNow();
        reader.interrupt();
        try {
            connection.hangUp().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
