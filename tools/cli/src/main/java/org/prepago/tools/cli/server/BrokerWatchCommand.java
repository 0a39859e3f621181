package org.prepago.tools.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.prepago.server.api.mqtt.RevocationFile;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "broker-watch",
        description =
                "Keeps a Mosquitto's list of revoked certificates up to date. Run it on the broker's machine, as the broker's user. It needs no key.")
final class BrokerWatchCommand extends Subcommand {
    private static final Duration PAUSE = Duration.ofSeconds(2);

    @Option(
            names = "--folder",
            required = true,
            paramLabel = "DIR",
            description = "The folder that 'prepago broker-config' wrote.")
    private Path folder;

    @Option(
            names = "--server",
            required = true,
            paramLabel = "URL",
            description = "A server, or the load balancer. Repeat it for others to try in turn.")
    private List<String> urls = new ArrayList<>();

    @Option(names = "--once", description = "Looks once and exits, with status 1 if it could not.")
    private boolean once;

    @Override
    public Integer call() throws InterruptedException {
        RevocationFile file;
        try {
            file = new RevocationFile(folder);
        } catch (IOException e) {
            throw new UsageException(e);
        }
        List<ServerClient> servers =
                urls.stream().map(url -> new ServerClient(url, "none")).toList();
        for (String lastTrouble = ""; ; Thread.sleep(PAUSE.toMillis())) {
            String trouble = look(file, servers);
            if (!trouble.isEmpty() && !trouble.equals(lastTrouble)) err().println("prepago: " + trouble);
            if (once) return trouble.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
            lastTrouble = trouble;
        }
    }

    /** Gives what went wrong with the last server, if none would do. The broker keeps the list that it has meanwhile. */
    private String look(RevocationFile file, List<ServerClient> servers) {
        String trouble = "";
        for (ServerClient server : servers) {
            try {
                file.update(new String(server.transfer("GET", "/revocations", "text/plain", new byte[0]), UTF_8))
                        .ifPresent(count ->
                                out().println("The broker has the list of revoked certificates: " + count + "."));
                out().flush();
                return "";
            } catch (ServerException | IOException e) {
                trouble = Objects.toString(e.getMessage());
            }
        }
        return trouble;
    }
}
