package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.mqtt.EmbeddedBroker;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Installation;
import org.prepago.server.link.certificates.Authority;

/** The main class of a process with the server's broker and nothing else. It admits any certificate of the authority's. */
final class BareBroker {
    private BareBroker() {}

    /**
     * Prints its address for certificates, and stops when its input ends.
     *
     * @param arguments the data folder whose authority it takes
     */
    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        SecureRandom random = new SecureRandom();
        SecurityModule module = Installation.at(data, Optional.empty(), InstantSource.system(), random)
                .read((tx, found) -> found);
        InetAddress host = InetAddress.getLoopbackAddress();
        InetSocketAddress plain;
        InetSocketAddress secure;
        try (ServerSocket one = new ServerSocket(0, 1, host);
                ServerSocket other = new ServerSocket(0, 1, host)) {
            plain = new InetSocketAddress(host, one.getLocalPort());
            secure = new InetSocketAddress(host, other.getLocalPort());
        }
        EmbeddedBroker.start(
                data.resolve("bare-broker"),
                plain,
                Optional.empty(),
                Optional.of(EmbeddedBroker.CertificatePort.of(
                        secure, host.getHostAddress(), new Authority(module), random)),
                module,
                (meter, certificate) -> CompletableFuture.completedFuture(true));
        System.out.println("mqtts://" + host.getHostAddress() + ":" + secure.getPort());
        System.in.transferTo(OutputStream.nullOutputStream());
        System.exit(0);
    }
}
