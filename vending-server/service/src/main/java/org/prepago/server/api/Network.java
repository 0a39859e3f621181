package org.prepago.server.api;

import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.prepago.server.api.iso8583.Dialect;
import org.prepago.server.api.tls.Certificate;

/**
 * Where and how a server listens. A port of 0 is any free one.
 *
 * @param host the address to listen on
 * @param publicName the host name that clients use, if it is not that address
 * @param httpPort the API's
 * @param mqttPort the embedded broker's
 * @param isoPorts one for each network that is served over ISO 8583
 * @param tls the certificate for all of them
 * @param allowsPlainText whether TLS has been switched off by name, which also allows webhooks without it
 * @param requestsPerSecond the limit for each key but an admin's
 * @param certificatePorts where meters sign in with certificates: none, one for every broker, or one for each
 */
public record Network(
        InetAddress host,
        Optional<String> publicName,
        int httpPort,
        int mqttPort,
        List<IsoPort> isoPorts,
        Optional<Certificate> tls,
        boolean allowsPlainText,
        int requestsPerSecond,
        List<Integer> certificatePorts) {

    public static final int USUAL_RATE = 1000;

    /** A port, and the dialect that it speaks. */
    public record IsoPort(int number, Dialect dialect) {}

    /** For meters with passwords only. */
    public Network(
            InetAddress host,
            Optional<String> publicName,
            int httpPort,
            int mqttPort,
            List<IsoPort> isoPorts,
            Optional<Certificate> tls,
            boolean allowsPlainText,
            int requestsPerSecond) {
        this(host, publicName, httpPort, mqttPort, isoPorts, tls, allowsPlainText, requestsPerSecond, List.of());
    }

    public Network takingCertificatesOn(List<Integer> ports) {
        return new Network(
                host, publicName, httpPort, mqttPort, isoPorts, tls, allowsPlainText, requestsPerSecond, ports);
    }

    public static Network loopback(int httpPort, int mqttPort) {
        return new Network(
                InetAddress.getLoopbackAddress(),
                Optional.empty(),
                httpPort,
                mqttPort,
                List.of(),
                Optional.empty(),
                false,
                USUAL_RATE);
    }

    /** The address that clients are given. */
    URI url(String scheme, int port) {
        InetAddress address = host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host;
        return Addresses.of(scheme + (tls.isPresent() ? "s" : ""), publicName.orElse(address.getHostAddress()), port);
    }
}
