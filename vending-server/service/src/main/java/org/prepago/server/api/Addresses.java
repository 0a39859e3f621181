package org.prepago.server.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.installation.StartException;
import org.prepago.server.link.MeterBrokers;
import org.prepago.server.link.certificates.CertificatePorts;

/**
 * Where the embedded broker is, or else the first outside one, worked out before anything is written.
 *
 * @param forMeters what profiles name
 * @param forServer where the server itself connects: with TLS, a second port on loopback
 * @param certificates where every broker takes certificates
 */
record Addresses(URI forMeters, URI forServer, CertificatePorts certificates) {
    /** Tries each port. They stay open together, so that no two free ones come out the same. */
    static Addresses check(ServerSettings settings) {
        Network network = settings.network();
        List<ServerSocket> held = new ArrayList<>();
        try {
            probe("HTTP", network.host(), network.httpPort(), held);
            network.isoPorts().forEach(port -> probe("ISO 8583", network.host(), port.number(), held));
            if (!settings.brokers().isEmpty()) {
                OutsideBroker first = settings.brokers().get(0);
                return new Addresses(first.inProfiles(), first.url(), outsidePorts(settings));
            }
            int port = probe("MQTT", network.host(), network.mqttPort(), held);
            InetAddress loopback = InetAddress.getLoopbackAddress();
            InetAddress own =
                    network.tls().isPresent() || network.host().isAnyLocalAddress() ? loopback : network.host();
            if (network.certificatePorts().size() > 1)
                throw new StartException("the embedded broker takes one --certificate-port");
            URI forMeters = network.url("mqtt", port);
            Map<String, URI> certificates = new HashMap<>();
            for (int wanted : network.certificatePorts())
                certificates.put(
                        MeterBrokers.nameOf(forMeters),
                        of("mqtts", forMeters.getHost(), probe("MQTT", network.host(), wanted, held)));
            return new Addresses(
                    forMeters,
                    of(
                            "mqtt",
                            own.getHostAddress(),
                            network.tls().isPresent() ? probe("MQTT", loopback, 0, held) : port),
                    new CertificatePorts(certificates));
        } finally {
            held.forEach(Addresses::release);
        }
    }

    private static CertificatePorts outsidePorts(ServerSettings settings) {
        List<Integer> ports = settings.network().certificatePorts();
        List<OutsideBroker> brokers = settings.brokers();
        if (ports.size() > 1 && ports.size() != brokers.size())
            throw new StartException(
                    "give one --certificate-port for all the brokers, or one for each, in the same order");
        if (ports.contains(0)) throw new StartException("--certificate-port must not be 0 for an outside broker");
        Map<String, URI> byBroker = new HashMap<>();
        for (int i = 0; i < brokers.size() && !ports.isEmpty(); i++) {
            OutsideBroker broker = brokers.get(i);
            byBroker.put(broker.name(), of("mqtts", broker.forMeters().getHost(), ports.get(i % ports.size())));
        }
        return new CertificatePorts(byBroker);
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
