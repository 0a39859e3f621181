package org.prepago.tools.cli.server;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.server.api.Network;
import org.prepago.server.api.tls.Certificate;
import org.prepago.tools.cli.DialectOptions;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the server listens, and with what protection. */
final class NetworkOptions {
    private static final int MAX_PORT = 65_535;
    private static final int MAX_RATE = 1_000_000;
    private static final int MAX_PEM_CHARACTERS = 100_000;

    @Option(
            names = "--http",
            paramLabel = "PORT",
            defaultValue = "8080",
            description = "The API's port, or 0 for a free one. Default: ${DEFAULT-VALUE}.")
    private int httpPort;

    @Option(
            names = "--mqtt",
            paramLabel = "PORT",
            defaultValue = "1883",
            description = "The broker's port, or 0 for a free one. Default: ${DEFAULT-VALUE}.")
    private int mqttPort;

    @Option(
            names = "--certificate-port",
            paramLabel = "PORT",
            description =
                    "The broker's port for meters with certificates, which new meters then get. With several brokers, give one for all or one for each.")
    private List<Integer> certificatePorts = new ArrayList<>();

    @Option(
            names = "--iso8583",
            paramLabel = "PORT[=FILE]",
            description =
                    "Also serves ISO 8583, on this port, or 0 for a free one. Repeat it for each network, with its dialect's file.")
    private List<String> isoPorts = new ArrayList<>();

    @Mixin
    private DialectOptions dialect;

    @Option(
            names = "--public-name",
            paramLabel = "HOST",
            description = "The name by which meters reach this server, for their profiles.")
    private @Nullable String publicName;

    @Mixin
    private ListenerOptions listener;

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            defaultValue = "" + Network.USUAL_RATE,
            description = "Requests a second for each key but an admin's. Default: ${DEFAULT-VALUE}.")
    private int rate;

    Network toNetwork() {
        if (rate < 1 || rate > MAX_RATE) throw new UsageException("--rate-limit must be from 1 to " + MAX_RATE);
        Optional<Certificate> certificate = listener.files(NetworkOptions::certificate);
        return new Network(
                listener.address(),
                Optional.ofNullable(publicName),
                port("--http", httpPort),
                port("--mqtt", mqttPort),
                isoPorts(),
                certificate,
                listener.isWaived(),
                rate,
                certificatePorts.stream()
                        .map(port -> port("--certificate-port", port))
                        .toList());
    }

    private List<Network.IsoPort> isoPorts() {
        if (dialect.namesFile() && isoPorts.stream().allMatch(port -> port.contains("=")))
            throw new UsageException("--iso8583-dialect needs --iso8583 PORT, to say where it is spoken");
        return isoPorts.stream().map(this::isoPort).toList();
    }

    private Network.IsoPort isoPort(String given) {
        if (!given.matches("[+-]?[0-9]{1,9}(=.+)?"))
            throw new UsageException("--iso8583 must be PORT or PORT=FILE, not " + Texts.quote(given));
        String[] parts = given.split("=", 2);
        return new Network.IsoPort(
                port("--iso8583", Integer.parseInt(parts[0])),
                parts.length == 1 ? dialect.dialect() : DialectOptions.read(Path.of(parts[1])));
    }

    void checkPlainBroker(URI broker) {
        listener.checkPlainText("--broker", resolve("--broker", broker.getHost()), "use mqtts://");
    }

    private static Certificate certificate(Path chain, Path key) {
        try {
            return Certificate.ofPem(
                    Texts.readUtf8(chain, MAX_PEM_CHARACTERS), Texts.readUtf8(key, MAX_PEM_CHARACTERS));
        } catch (IllegalArgumentException e) {
            throw new UsageException(e);
        }
    }

    static InetAddress resolve(String option, String name) {
        try {
            return InetAddress.getByName(name);
        } catch (UnknownHostException e) {
            throw new UsageException(option + ": " + name + " is not an address, or a name that resolves to one");
        }
    }

    static int port(String option, int port) {
        if (port < 0 || port > MAX_PORT)
            throw new UsageException(option + " must be a port from 0 to " + MAX_PORT + ", not " + port);
        return port;
    }
}
