package org.prepago.tools.rig.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** The device's end of the line protocol. */
public final class DeviceHost {
    private static final Duration BROKER_LIMIT = Duration.ofSeconds(10);

    private DeviceHost() {}

    /** Answers each line, until the input ends. */
    public static void serve(Device device, InputStream input, Writer out) throws IOException {
        Reader in = new BufferedReader(new InputStreamReader(input, UTF_8));
        for (Optional<String> line = Lines.read(in); line.isPresent(); line = Lines.read(in)) {
            out.write(Lines.reply(device.send(line.get())) + "\n");
            out.flush();
        }
    }

    /** Serves one connection at a time, as one keypad would, until the socket is closed. */
    public static void serve(Device device, ServerSocket listener, Consumer<String> log) {
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                socket.setTcpNoDelay(true);
                serve(device, socket.getInputStream(), new OutputStreamWriter(socket.getOutputStream(), UTF_8));
            } catch (IOException e) {
                log.accept("a connection ended: " + e.getMessage());
            }
        }
    }

    /**
     * Serves through any outage of the broker, and logs when it begins to serve and when it cannot.
     *
     * @throws DeviceException if the broker cannot be used at first, or the thread is interrupted
     */
    public static void serve(Device device, Address.Mqtt address, Consumer<String> log) {
        try (Channel channel = new Channel(address.broker(), address.commands(), address.replies(), BROKER_LIMIT)) {
            boolean connected = false;
            String lastTag = "";
            String lastReply = "";
            while (true) {
                if (channel.isConnected() != connected) {
                    connected = !connected;
                    log.accept(
                            connected
                                    ? "serving on " + address.broker() + "/" + address.rig()
                                    : "lost the broker; trying again");
                }
                String[] message = channel.hear(Duration.ofSeconds(1))
                        .map(bytes -> new String(bytes, UTF_8))
                        .orElse("")
                        .strip()
                        .split(" ", 2);
                if (message.length == 2) {
                    if (!message[0].equals(lastTag)) {
                        lastTag = message[0];
                        lastReply = Lines.reply(device.send(message[1]));
                    }
                    channel.say((lastTag + " " + lastReply).getBytes(UTF_8));
                }
            }
        }
    }
}
