package org.prepago.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URISyntaxException;

/** The ports that a server listens on, and the addresses that it gives out. */
final class Addresses {
    private Addresses() {}

    /** Tries the ports before anything is written, and gives the broker's. The broker can't pick a free port itself. */
    static int checkPorts(ServerSettings settings) {
        boolean embedded = settings.broker().isEmpty();
        if (embedded && settings.httpPort() != 0 && settings.httpPort() == settings.mqttPort()) {
            throw new StartException("HTTP and MQTT cannot both use port " + settings.httpPort());
        }
        probe("HTTP", settings.host(), settings.httpPort());
        return embedded ? probe("MQTT", settings.host(), settings.mqttPort()) : 0;
    }

    private static int probe(String protocol, InetAddress host, int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, host)) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw cannotListen(protocol, host, port, e);
        }
    }

    static StartException cannotListen(String protocol, InetAddress host, int port, IOException cause) {
        return new StartException(
                "cannot listen for " + protocol + " on port " + port + " of " + host.getHostAddress(), cause);
    }

    static URI of(String scheme, InetAddress host, int port) {
        return of(scheme, (host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host).getHostAddress(), port);
    }

    /** Without the server's own user name and password. */
    static URI forMeters(URI broker) {
        return of(broker.getScheme(), broker.getHost(), broker.getPort());
    }

    private static URI of(String scheme, String host, int port) {
        try {
            return new URI(scheme, null, host, port, null, null, null);
        } catch (URISyntaxException e) {
            throw new StartException("no URL can name the host " + host);
        }
    }
}
