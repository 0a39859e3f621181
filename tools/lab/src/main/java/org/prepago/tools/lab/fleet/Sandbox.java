package org.prepago.tools.lab.fleet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;

/** A real server and its broker, on loopback in a process of its own, which can be killed and started again. */
public final class Sandbox implements AutoCloseable {
    public static final String READY = "ready";
    public static final String DATABASE_VARIABLE = "prepago.database.variable";

    public static final String SIGNS = "prepago.signs";

    /** The JVM option for a server that signs Ecuador's invoices, with a made-up certificate. */
    public static final String SIGNING = "-D" + SIGNS + "=true";

    public static final String CERTIFIES = "prepago.certifies";

    /** The JVM option for a server whose meters sign in with certificates. */
    public static final String CERTIFYING = "-D" + CERTIFIES + "=true";

    // It is part of the command, because it needs JLine to ignore Ctrl-C.
    private static final String MAIN = "org.prepago.tools.cli.fleet.SandboxMain";
    private static final int START_TRIES = 10;

    private final Path data;
    private final boolean temporary;
    private final List<String> jvmOptions;
    private final Thread onExit = new Thread(this::stop, "sandbox-stop");
    private final ServerClient client;
    private String httpPort = "0";
    private String mqttPort = "0";
    private volatile Process process;

    /** @param folder for its data; without one, the data is deleted at the end */
    public Sandbox(Optional<Path> folder, List<String> jvmOptions) {
        this.jvmOptions = jvmOptions;
        temporary = folder.isEmpty();
        try {
            data = folder.isPresent() ? folder.get() : Files.createTempDirectory("prepago-fleet-");
            process = launch();
            Runtime.getRuntime().addShutdownHook(onExit);
            awaitReady();
            client = new ServerClient("http://127.0.0.1:" + httpPort, Files.readString(data.resolve("admin.key")));
        } catch (IOException e) {
            throw new UsageException("cannot start a server for the fleet: " + e.getMessage());
        }
    }

    /** The JVM option for a database in place of SQLite. It names a variable, because the URL may hold a password. */
    public static String storingIn(String variable) {
        return "-D" + DATABASE_VARIABLE + "=" + variable;
    }

    public ServerClient client() {
        return client;
    }

    /** A link to the web console for a new auditor, since a sale that no home made would not reconcile. */
    public String linkToWatch() {
        String user = "watcher-" + UUID.randomUUID().toString().substring(0, 4);
        client.call("POST", "/v1/users", Map.of("id", user, "role", "auditor"));
        return client.signInLink(user);
    }

    boolean isRunning() {
        return process.isAlive();
    }

    /** With no warning, as {@code kill -9} does. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** On the same data and ports. */
    void restart() {
        for (int tries = 1; ; tries++) {
            try {
                process = launch();
                awaitReady();
                return;
            } catch (IOException e) {
                // A meter's connection may have been given one of the free ports for a moment.
                kill();
                if (tries == START_TRIES) {
                    throw new UsageException("cannot start the fleet's server again: " + e.getMessage());
                }
            }
        }
    }

    /** In bytes, after a full collection. */
    public long liveHeap() {
        try {
            process.outputWriter().write("heap\n");
            process.outputWriter().flush();
            return Long.parseLong(nextLine());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        stop();
    }

    private Process launch() {
        return Jvm.start(jvmOptions, MAIN, List.of(data.toString(), httpPort, mqttPort));
    }

    private void awaitReady() throws IOException {
        String line = nextLine();
        if (!line.matches(READY + " \\d+ \\d+")) {
            throw new IOException(line);
        }
        httpPort = line.split(" ", -1)[1];
        mqttPort = line.split(" ", -1)[2];
    }

    private String nextLine() throws IOException {
        return Objects.requireNonNullElse(process.inputReader().readLine(), "its process has ended");
    }

    private void stop() {
        try {
            if (!temporary && process.isAlive()) {
                process.getOutputStream().close();
                process.onExit()
                        .completeOnTimeout(process, 30, TimeUnit.SECONDS)
                        .join();
            }
            kill();
            if (temporary) {
                Scratch.delete(data);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
