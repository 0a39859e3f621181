package org.prepago.tools.cli.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.server.api.mqtt.MosquittoFiles;
import org.prepago.server.link.BrokerShare;
import org.prepago.server.link.MeterBrokers;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "broker-config",
        description =
                "Writes a Mosquitto configuration for this installation, with an account for each meter that has a password. Servers then add new meters by themselves.")
final class BrokerConfigCommand extends Subcommand {
    private static final String PLUGIN = "mosquitto_dynamic_security.so";
    private static final List<String> LIBRARIES = List.of(
            "/usr/lib/x86_64-linux-gnu",
            "/usr/lib/aarch64-linux-gnu",
            "/usr/lib64",
            "/usr/lib",
            "/usr/local/lib",
            "/opt/homebrew/lib");

    @Mixin
    private DataOptions data;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder that Mosquitto will read. Stop it first, if it is running.")
    private Path folder;

    @Option(names = "--port", paramLabel = "PORT", defaultValue = "1883", description = "Default: ${DEFAULT-VALUE}.")
    private int port;

    @Option(
            names = "--certificate-port",
            paramLabel = "PORT",
            description = "A second port, for meters with certificates. They need no accounts.")
    private @Nullable Integer certificatePort;

    @Option(
            names = "--public-name",
            paramLabel = "HOST",
            description =
                    "A name or address by which meters reach that port, for its certificate. It may be repeated. Default: --host.")
    private List<String> publicNames = new ArrayList<>();

    @Mixin
    private ListenerOptions listener;

    @Option(
            names = "--plugin",
            paramLabel = "FILE",
            description = "Where Mosquitto has " + PLUGIN + ". Default: where this machine has it.")
    private @Nullable Path plugin;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "Whom Mosquitto runs as, and who gets the files. Default: you, or for root, mosquitto.")
    private @Nullable String user;

    @Option(
            names = "--share",
            paramLabel = "URL",
            description =
                    "With several brokers, this one's address in meters' profiles, so that it gets only those meters' accounts. Repeat it to take over another's too.")
    private List<String> shares = new ArrayList<>();

    @Option(
            names = "--with-unplaced",
            description =
                    "With --share, also the meters whose broker is not on record. Give it for the broker that the installation began with.")
    private boolean withUnplaced;

    @Override
    public Integer call() {
        BrokerShare share = share();
        Optional<MosquittoFiles.Tls> certificate = listener.files(MosquittoFiles.Tls::new);
        MosquittoFiles files = new MosquittoFiles(
                address(), plugin == null ? findPlugin() : plugin, user(), certificate, certificatePort());
        handOver(data.with(installation -> {
            installation.createIfNew();
            OutputFiles.makeFolder(folder);
            return installation.read((tx, module) -> {
                try {
                    return files.write(folder, share, tx, module, installation.random());
                } catch (IOException e) {
                    throw OutputFiles.unwritable(folder, e);
                } catch (IllegalArgumentException e) {
                    throw new UsageException(e);
                }
            });
        }));
        out().println(
                        "Each meter takes one of the broker's open files, so first raise their limit: ulimit -n \"$(ulimit -Hn)\"");
        out().println("Start the broker with: mosquitto -c " + folder.resolve(MosquittoFiles.CONFIG));
        out().println("Then give each server: --broker "
                + (certificate.isPresent()
                        ? "mqtts://HOST:"
                        : "mqtt://" + (listener.isWaived() ? "HOST" : listener.host()) + ":")
                + port
                + (certificatePort == null ? "" : " --certificate-port " + certificatePort));
        if (certificatePort != null) {
            out().println("Beside the broker, keep this running: prepago broker-watch --folder " + folder
                    + " --server URL");
        }
        return ExitStatus.SUCCESS;
    }

    private BrokerShare share() {
        if (shares.isEmpty() && withUnplaced) throw new UsageException("--with-unplaced needs --share");
        if (shares.isEmpty()) return BrokerShare.ALL;
        return BrokerShare.of(
                shares.stream()
                        .map(url -> MeterBrokers.nameOf(BrokerOptions.url("--share", url)))
                        .collect(Collectors.toSet()),
                withUnplaced);
    }

    private Optional<MosquittoFiles.CertificatePort> certificatePort() {
        if (certificatePort == null) {
            if (!publicNames.isEmpty()) throw new UsageException("--public-name needs --certificate-port");
            return Optional.empty();
        }
        if (NetworkOptions.port("--certificate-port", certificatePort) == 0 || certificatePort == port)
            throw new UsageException("--certificate-port must be neither 0 nor the same as --port");
        if (publicNames.isEmpty() && shares.isEmpty() && listener.address().isAnyLocalAddress())
            throw new UsageException(
                    "--certificate-port needs --public-name, since meters cannot reach " + listener.host());
        for (String name : publicNames) {
            if (!name.matches("[A-Za-z0-9][A-Za-z0-9.-]{0,252}|[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*"))
                throw new UsageException("--public-name must be a host's name or address, not " + Texts.quote(name));
        }
        List<String> own = listener.address().isLoopbackAddress()
                ? List.of(listener.host(), listener.address().getHostAddress(), "localhost")
                : List.of(listener.host());
        // A meter checks the certificate against the host in its profile, which is that of its share.
        List<String> names = new ArrayList<>(publicNames.isEmpty() ? own : publicNames);
        shares.forEach(url -> names.add(BrokerOptions.url("--share", url).getHost()));
        return Optional.of(new MosquittoFiles.CertificatePort(certificatePort, names, Instant.now()));
    }

    private InetSocketAddress address() {
        InetAddress address = listener.address();
        if (port == 0) throw new UsageException("--port must not be 0, since meters' profiles name it");
        return new InetSocketAddress(address, NetworkOptions.port("--port", port));
    }

    private static Path findPlugin() {
        return LIBRARIES.stream()
                .map(library -> Path.of(library, PLUGIN))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        PLUGIN + " was not found: install Mosquitto 2, or name the file with --plugin"));
    }

    private String user() {
        String own = System.getProperty("user.name");
        return user != null ? user : own.equals("root") ? "mosquitto" : own;
    }

    // The broker must be able to rewrite its accounts, which it does through a new file in the folder.
    private void handOver(List<Path> files) {
        if (user().equals(System.getProperty("user.name"))) return;
        try {
            UserPrincipal owner =
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(user());
            Files.setOwner(folder, owner);
            for (Path file : files) Files.setOwner(file, owner);
        } catch (IOException e) {
            err().println("prepago: make " + user() + " the owner of " + folder
                    + " and its files, on the broker's machine");
        }
    }
}
