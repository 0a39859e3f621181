package org.prepago.server.api;

import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;
import org.prepago.server.api.tls.Certificate;

/**
 * Where and how a server listens. A port of 0 is any free one.
 *
 * @param host the address to listen on
 * @param publicName the host name that clients use, if it is not that address
 * @param httpPort the API's
 * @param mqttPort the embedded broker's
 * @param isoPort ISO 8583's, if it is served
 * @param isoAsciiLengths whether its frames begin with 4 digits, in place of 2 bytes
 * @param tls the certificate for all three
 * @param allowsPlainText whether TLS has been switched off by name, which also allows webhooks without it
 * @param requestsPerSecond the limit for each key but an admin's
 */
public record Network(
        InetAddress host,
        Optional<String> publicName,
        int httpPort,
        int mqttPort,
        Optional<Integer> isoPort,
        boolean isoAsciiLengths,
        Optional<Certificate> tls,
        boolean allowsPlainText,
        int requestsPerSecond) {

    public static final int USUAL_RATE = 1000;

    public static Network loopback(int httpPort, int mqttPort) {
        return new Network(
                InetAddress.getLoopbackAddress(),
                Optional.empty(),
                httpPort,
                mqttPort,
                Optional.empty(),
                false,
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
