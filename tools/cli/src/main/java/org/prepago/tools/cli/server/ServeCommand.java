package org.prepago.tools.cli.server;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CountDownLatch;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.api.Network;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.installation.StartException;
import org.prepago.tools.cli.LogSetup;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.TableFiles;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the vending server and its broker, until it is stopped.")
final class ServeCommand extends Subcommand {
    private static final int MOST_DAYS = 36_500;

    @Mixin
    private DataOptions data;

    @Mixin
    private NetworkOptions network;

    @Mixin
    private TaxFlags tax;

    @Option(names = "--sandbox", description = "Lets the API set the billing clock. Never use it for real sales.")
    private boolean sandbox;

    @Mixin
    private BrokerOptions brokers;

    @Option(
            names = "--keep-telemetry",
            paramLabel = "DAYS",
            defaultValue = "400",
            description =
                    "How long meters' events, readings and load profiles are kept. Purchases are never removed. Default: ${DEFAULT-VALUE}.")
    private int telemetryDays;

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            defaultValue = "text",
            description = "text, or json, which also logs each request.")
    private LogFormat logFormat;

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

    enum LogFormat {
        TEXT,
        JSON
    }

    @Override
    public Integer call() throws InterruptedException {
        if (logFormat == LogFormat.JSON) LogSetup.useJson();
        // As a signal's handler, and not only a shutdown hook, so that a clean stop has exit status 0.
        CountDownLatch stop = new CountDownLatch(1);
        Signals.register("TERM", stop::countDown);
        Signals.register("INT", stop::countDown);
        Server server;
        try {
            server = new Server(settings(), InstantSource.system(), new SecureRandom());
        } catch (StartException | TariffException e) {
            throw new UsageException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "prepago-stop"));

        out().println("Prepago is ready" + (sandbox ? ", as a sandbox." : "."));
        out().println("  API        " + server.http());
        server.brokers().forEach(address -> out().println("  Broker     " + address));
        server.certificatePorts().forEach(address -> out().println("  Broker     " + address + ", for certificates"));
        server.iso8583().forEach(address -> out().println("  ISO 8583   " + address));
        out().println("  Admin key  in " + server.adminKeyFile());
        out().println("  Console    " + server.http() + "/console. For a first sign-in link:");
        out().println("             prepago users link admin --server " + server.http() + " --key-file "
                + server.adminKeyFile());
        stop.await();
        server.close();
        return ExitStatus.SUCCESS;
    }

    private ServerSettings settings() {
        if (telemetryDays < 1 || telemetryDays > MOST_DAYS)
            throw new UsageException("--keep-telemetry must be from 1 to " + MOST_DAYS + " days");
        Network listening = network.toNetwork();
        return new ServerSettings(
                data.folder,
                listening,
                sandbox,
                data.database(),
                brokers.read(network::checkPlainBroker),
                tariffs == null
                        ? TariffCatalog.shipped()
                        : TariffCatalog.shipped().withFolder(tariffs),
                tables == null ? StaTables.SAMPLE : TableFiles.read(tables),
                Duration.ofDays(telemetryDays),
                tax.read(sandbox, listening.allowsPlainText(), Instant.now()));
    }
}
