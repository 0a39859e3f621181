package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.mqtt.BrokerLink;
import org.prepago.server.api.mqtt.EmbeddedBroker;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Installation;

/** The main class of a process with the server's broker and client and nothing else: each uplink comes straight back down. */
final class EchoBroker {
    private EchoBroker() {}

    /**
     * Prints its port, and stops when its input ends.
     *
     * @param arguments the data folder whose passwords it takes
     */
    public static void main(String[] arguments) throws IOException {
        Path data = Path.of(arguments[0]);
        SecureRandom random = new SecureRandom();
        SecurityModule module = Installation.at(data, Optional.empty(), InstantSource.system(), random)
                .read((tx, found) -> found);
        InetSocketAddress address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = new InetSocketAddress(free.getInetAddress(), free.getLocalPort());
        }
        EmbeddedBroker.start(
                data.resolve("echo-broker"),
                address,
                Optional.empty(),
                Optional.empty(),
                module,
                (meter, certificate) -> CompletableFuture.completedFuture(true));
        URI url = URI.create("mqtt://" + address.getAddress().getHostAddress() + ":" + address.getPort());
        BrokerLink link = new BrokerLink(url, Optional.empty(), module, false, random);
        link.connect((meter, packet) -> {
            link.send(meter, packet);
            return CompletableFuture.completedFuture(true);
        });
        System.out.println(url);
        System.in.transferTo(OutputStream.nullOutputStream());
        System.exit(0);
    }
}
