package org.prepago.tools.cli.server;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Option;

/** A listener's address and its certificate, or leave to do without one. */
final class ListenerOptions {
    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String host;

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "The certificate chain for every port, in PEM form.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM form.")
    private @Nullable Path key;

    @Option(
            names = "--no-tls",
            description =
                    "Allows connections off loopback without TLS, although keys and tokens then travel in the clear.")
    private boolean waived;

    String host() {
        return host;
    }

    boolean isWaived() {
        return waived;
    }

    /** @param use is given the certificate's file and the key's */
    <T> Optional<T> files(BiFunction<Path, Path, T> use) {
        if (certificate == null && key == null) return Optional.empty();
        if (certificate == null || key == null) throw new UsageException("--tls-cert and --tls-key go together");
        return Optional.of(use.apply(certificate, key));
    }

    /** The address that {@code --host} names, if it may be listened on. */
    InetAddress address() {
        InetAddress address = NetworkOptions.resolve("--host", host);
        if (certificate == null && key == null)
            checkPlainText("--host " + host, address, "give --tls-cert and --tls-key");
        return address;
    }

    void checkPlainText(String what, InetAddress address, String remedy) {
        if (!address.isLoopbackAddress() && !waived) {
            throw new UsageException(what + " is not loopback, so it needs TLS: " + remedy + ", or else --no-tls");
        }
    }
}
