package org.prepago.server.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.installation.StartException;

/**
 * Where the embedded broker is, or else the first outside one, worked out before anything is written.
 *
 * @param forMeters what profiles name
 * @param forServer where the server itself connects: with TLS, a second port on loopback
 */
record Addresses(URI forMeters, URI forServer) {
    /** Tries each port. They stay open together, so that no two free ones come out the same. */
    static Addresses check(ServerSettings settings) {
        Network network = settings.network();
        List<ServerSocket> held = new ArrayList<>();
        try {
            probe("HTTP", network.host(), network.httpPort(), held);
            network.isoPorts().forEach(port -> probe("ISO 8583", network.host(), port.number(), held));
            if (!settings.brokers().isEmpty()) {
                OutsideBroker first = settings.brokers().get(0);
                return new Addresses(first.inProfiles(), first.url());
            }
            int port = probe("MQTT", network.host(), network.mqttPort(), held);
            InetAddress loopback = InetAddress.getLoopbackAddress();
            InetAddress own =
                    network.tls().isPresent() || network.host().isAnyLocalAddress() ? loopback : network.host();
            return new Addresses(
                    network.url("mqtt", port),
                    of(
                            "mqtt",
                            own.getHostAddress(),
                            network.tls().isPresent() ? probe("MQTT", loopback, 0, held) : port));
        } finally {
            held.forEach(Addresses::release);
        }
    }

    private static int probe(String protocol, InetAddress host, int port, List<ServerSocket> held) {
        try {
            ServerSocket socket = new ServerSocket(port, 1, host);
            held.add(socket);
            return socket.getLocalPort();
        } catch (IOException e) {
            throw cannotListen(protocol, host, port, e);
        }
    }

    private static void release(ServerSocket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static StartException cannotListen(String protocol, InetAddress host, int port, IOException cause) {
        return new StartException(
                "cannot listen for " + protocol + " on port " + port + " of " + host.getHostAddress(), cause);
    }

    static URI of(String scheme, String host, int port) {
        try {
            return new URI(scheme, null, host, port, null, null, null);
        } catch (URISyntaxException e) {
            throw new StartException("no URL can name the host " + host);
        }
    }

    @Override
    public String toString() {
        return "Addresses[" + forMeters + "]";
    }
}
