package org.prepago.tools.server;

import java.io.PrintWriter;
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
import org.prepago.server.installation.StartException;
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
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private NetworkOptions network;

    @Option(names = "--sandbox", description = "Lets the API set the billing clock. Never use it for real sales.")
    private boolean sandbox;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "An outside MQTT 5 broker, as mqtt[s]://[USER:PASSWORD@]HOST[:PORT].")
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
        server.iso8583().ifPresent(address -> out.println("  ISO 8583   " + address));
        out.println("  Admin key  in " + server.adminKeyFile());
        out.println("  Console    " + server.http() + "/console. For a first sign-in link:");
        out.println("             prepago users link admin --server " + server.http() + " --key-file "
                + server.adminKeyFile());
        new CountDownLatch(1).await();
        return ExitStatus.SUCCESS;
    }

    private ServerSettings settings() {
        return new ServerSettings(
                data.folder,
                network.toNetwork(),
                sandbox,
                data.database(),
                Optional.ofNullable(broker).map(network::brokerUrl),
                tariffs == null
                        ? TariffCatalog.shipped()
                        : TariffCatalog.shipped().withFolder(tariffs),
                tables == null ? StaTables.SAMPLE : TableFiles.read(tables));
    }
}
