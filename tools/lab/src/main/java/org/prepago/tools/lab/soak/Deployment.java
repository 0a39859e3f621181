package org.prepago.tools.lab.soak;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.Jvm;

/** One server, PostgreSQL and Mosquitto, set up as the manual says, on loopback, with a relay on each connection. */
final class Deployment {
    private static final String USER = System.getProperty("user.name");
    private static final String MAIN = "org.prepago.tools.Prepago";
    private static final Duration TERMINAL_TIME_OUT = Duration.ofSeconds(10);

    /** One terminal's connection to the server, through a relay. */
    final ServerClient terminal;
    /** Straight to the server, for the fleet and for monitoring. */
    final ServerClient api;

    private final Path logs;
    private final Path data;
    private final String databaseUrl;
    private final Map<Fault.Target, Part> parts = new EnumMap<>(Fault.Target.class);

    /** A program, and the relays that all its connections pass through. */
    record Part(Program program, List<Relay> relays) {}

    /** @param scratch ends everything that is started here */
    Deployment(Scratch scratch, Path logs) throws IOException {
        this.logs = logs;
        data = scratch.folder().resolve("data");
        int databasePort = freePortFrom(26_000 + (int) (ProcessHandle.current().pid() % 500) * 10);
        int brokerPort = freePortFrom(databasePort + 1);
        int httpPort = freePortFrom(brokerPort + 1);
        Path mosquitto = find("mosquitto", Stream.of("/usr/sbin"));
        Program postgres = startPostgres(scratch, databasePort);

        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true));
        scratch.own(() -> vertx.close().await());
        Relay serverToDatabase = new Relay(vertx, databasePort);
        Relay serverToBroker = new Relay(vertx, brokerPort);
        Relay metersToBroker = new Relay(vertx, brokerPort);
        Relay terminalToServer = new Relay(vertx, httpPort);
        databaseUrl = "jdbc:postgresql://" + address(serverToDatabase.port) + "/postgres?user=prepago";

        Path config = scratch.folder().resolve("broker");
        mustRun(prepago("broker-config", "--out", config, "--port", brokerPort, "--user", USER));
        List<String> brokerCommand = List.of(mosquitto.toString(), "-c", config + "/mosquitto.conf");
        Program broker = scratch.own(new Program(brokerCommand, logs.resolve("broker.log"), " running", "KILL"));
        List<String> serve = prepago(
                "serve",
                "--sandbox",
                "--http=" + httpPort,
                "--broker=mqtt://" + address(serverToBroker.port),
                "--public-broker=mqtt://" + address(metersToBroker.port));
        Program server = scratch.own(new Program(serve, logs.resolve("server.log"), "Prepago is ready", "KILL"));

        parts.put(Fault.Target.DATABASE, new Part(postgres, List.of(serverToDatabase)));
        parts.put(Fault.Target.BROKER, new Part(broker.start(), List.of(serverToBroker, metersToBroker)));
        parts.put(
                Fault.Target.SERVER,
                new Part(server.start(), List.of(serverToDatabase, serverToBroker, terminalToServer)));
        String key = Files.readString(data.resolve("admin.key"));
        terminal = new ServerClient(address(terminalToServer.port), key, Optional.empty(), TERMINAL_TIME_OUT);
        api = new ServerClient(address(httpPort), key, Optional.empty(), TERMINAL_TIME_OUT);
    }

    Part part(Fault.Target target) {
        return Objects.requireNonNull(parts.get(target));
    }

    /** Gives what {@code audit verify} says, unless the books are sound. */
    Optional<String> auditFinding() {
        Path log = logs.resolve("audit.log");
        int logged = Program.read(log).length();
        return Program.run(prepago("audit", "verify"), log) == 0
                ? Optional.empty()
                : Optional.of(Program.read(log).substring(logged).strip());
    }

    private Program startPostgres(Scratch scratch, int port) throws IOException {
        Stream<String> debian = IntStream.iterate(30, version -> version >= 13, version -> version - 1)
                .mapToObj(version -> "/usr/lib/postgresql/" + version + "/bin");
        Path initdb = find("initdb", debian);
        Path cluster = scratch.own(Scratch.create("prepago-soak-postgres")).folder();
        List<String> asOwner = List.of();
        // PostgreSQL refuses to run as root.
        if (USER.equals("root")) {
            Files.setOwner(
                    cluster,
                    cluster.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
            asOwner = List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups");
        }
        mustRun(command(asOwner, initdb, "-D", cluster, "-U", "prepago", "-A", "trust", "-E", "UTF8", "--no-locale"));
        List<String> postgres = command(
                asOwner,
                initdb.resolveSibling("postgres"),
                "-D",
                cluster,
                "-h",
                Relay.LOOPBACK,
                "-p",
                port,
                "-k",
                cluster);
        return scratch.own(new Program(postgres, logs.resolve("database.log"), "ready to accept connections", "QUIT"))
                .start();
    }

    private List<String> prepago(Object... arguments) {
        return command(command(Jvm.command(List.of(), MAIN), arguments), "--data", data, "--db", databaseUrl);
    }

    private static List<String> command(List<String> start, Object... more) {
        List<String> command = new ArrayList<>(start);
        Stream.of(more).map(Object::toString).forEach(command::add);
        return command;
    }

    private void mustRun(List<String> command) {
        Path log = logs.resolve("set-up.log");
        if (Program.run(command, log) != 0)
            throw new UsageException(
                    "the soak could not be set up:\n" + Program.read(log).strip());
    }

    private static String address(int port) {
        return Relay.LOOPBACK + ":" + port;
    }

    private static Path find(String program, Stream<String> folders) {
        String path = System.getenv().getOrDefault("PATH", "");
        return Stream.concat(Stream.of(path.split(File.pathSeparator, -1)), folders)
                .map(folder -> Path.of(folder, program).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        program + " was not found: the soak needs PostgreSQL and Mosquitto 2 on this machine"));
    }

    /** Below the range that the system gives to outgoing connections, so that it stays free while its program is down. */
    private static int freePortFrom(int first) {
        return IntStream.range(first, 32_768)
                .filter(Deployment::isFree)
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no free port from " + first + " on"));
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException inUse) {
            return false;
        }
    }
}
