package org.prepago.tools.server;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.Server;
import org.prepago.server.ServerSettings;
import org.prepago.server.StartException;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.TableFiles;
import org.prepago.tools.cli.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the vending server and its broker, until it is stopped.")
final class ServeCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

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
            names = "--host",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String host;

    @Option(
            names = "--no-tls",
            description = "Allows --host to be other than loopback, although keys and tokens then travel unencrypted.")
    private boolean noTls;

    @Option(names = "--sandbox", description = "Lets the API set the billing clock. Never use it for real sales.")
    private boolean sandbox;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "An outside MQTT 5 broker, as mqtt://[USER:PASSWORD@]HOST[:PORT].")
    private @Nullable String broker;

    @Option(
            names = "--tariffs",
            paramLabel = "DIR",
            description = "Tariff files, which add to the shipped ones or replace them.")
    private @Nullable Path tariffs;

    @Option(
            names = "--ea07-tables",
            paramLabel = "FILE",
            description = "The licensed tables for EA07 meters. Default: the standard's sample tables.")
    private @Nullable Path tables;

    @Override
    public Integer call() throws InterruptedException {
        Server server;
        try {
            server = new Server(settings(), InstantSource.system(), new SecureRandom());
        } catch (StartException | TariffException e) {
            throw new UsageException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "prepago-stop"));

        PrintWriter out = spec.commandLine().getOut();
        out.println("Prepago is ready" + (sandbox ? ", as a sandbox." : "."));
        out.println("  API        " + server.http());
        out.println("  Broker     " + server.broker());
        out.println("  Admin key  in " + server.adminKeyFile());
        new CountDownLatch(1).await();
        return ExitStatus.SUCCESS;
    }

    private ServerSettings settings() {
        return new ServerSettings(
                data.folder,
                address(),
                port("--http", httpPort),
                port("--mqtt", mqttPort),
                sandbox,
                data.database(),
                Optional.ofNullable(broker).map(ServeCommand::brokerUrl),
                tariffs == null
                        ? TariffCatalog.shipped()
                        : TariffCatalog.shipped().withFolder(tariffs),
                tables == null ? StaTables.SAMPLE : TableFiles.read(tables));
    }

    private InetAddress address() {
        try {
            InetAddress address = InetAddress.getByName(host);
            if (address.isLoopbackAddress() || noTls) return address;
        } catch (UnknownHostException e) {
            throw new UsageException("--host " + host + " is not an address, or a name that resolves to one");
        }
        throw new UsageException("--host " + host + " is not loopback, and the server does not encrypt its connections:"
                + " put a TLS proxy in front of it, or add --no-tls");
    }

    private static int port(String option, int port) {
        if (port < 0 || port > MAX_PORT)
            throw new UsageException(option + " must be a port from 0 to " + MAX_PORT + ", not " + port);
        return port;
    }

    private static URI brokerUrl(String text) {
        // The text may hold a password, so no message repeats it.
        UsageException malformed = new UsageException("--broker must be mqtt://[USER:PASSWORD@]HOST[:PORT]");
        try {
            URI url = new URI(text.replaceFirst("^tcp:", "mqtt:"));
            if (!"mqtt".equals(url.getScheme()) || url.getHost() == null || url.getPort() > MAX_PORT) throw malformed;
            return url;
        } catch (URISyntaxException e) {
            throw malformed;
        }
    }
}
