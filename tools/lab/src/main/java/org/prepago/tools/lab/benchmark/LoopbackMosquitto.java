package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.prepago.tools.client.io.UsageException;

/** A Mosquitto on loopback, with the limits that {@code broker-config} sets and one account that may use every topic. */
final class LoopbackMosquitto implements AutoCloseable {
    static final int IN_FLIGHT = 256;

    private static final String SETTINGS = """
            allow_anonymous false
            persistence false
            retain_available false
            set_tcp_nodelay true
            max_inflight_messages %s
            max_queued_messages 100000
            user %s
            password_file %s
            listener %s 127.0.0.1
            """;

    /** With the account's name and password. */
    final URI url;

    private final Process process;
    private final Thread onExit;

    LoopbackMosquitto(Path folder) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String login = "bench:" + UUID.randomUUID();
        url = URI.create("mqtt://" + login + "@127.0.0.1:" + port);
        Path passwords = Files.writeString(folder.resolve("passwords"), login + "\n");
        Path config = Files.writeString(
                folder.resolve("mosquitto.conf"),
                SETTINGS.formatted(IN_FLIGHT, System.getProperty("user.name"), passwords, port));
        start("mosquitto_passwd", "-U", passwords.toString()).onExit().join();
        process = start("mosquitto", "-c", config.toString());
        onExit = new Thread(process::destroy, "mosquitto-stop");
        Runtime.getRuntime().addShutdownHook(onExit);
        if (!Waits.until(Duration.ofSeconds(10), this::isListening))
            throw new UsageException("Mosquitto did not start");
    }

    private static Process start(String... command) {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UsageException("this benchmark needs Mosquitto 2, with " + command[0] + " on the PATH");
        }
    }

    private boolean isListening() {
        try (Socket probe = new Socket(url.getHost(), url.getPort())) {
            return probe.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        process.destroyForcibly().onExit().join();
    }
}
