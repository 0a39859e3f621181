package org.prepago.tools.lab.soak;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
        int databasePort = Machine.freePort();
        int brokerPort = Machine.freePort();
        int httpPort = Machine.freePort();
        Path mosquitto = Machine.mosquitto().orElseThrow(() -> missing("mosquitto"));
        Path initdb = Machine.initdb().orElseThrow(() -> missing("initdb"));
        Program postgres = Machine.startPostgres(initdb, databasePort, scratch, logs);

        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true));
        scratch.own(() -> vertx.close().await());
        Relay serverToDatabase = new Relay(vertx, databasePort);
        Relay serverToBroker = new Relay(vertx, brokerPort);
        Relay metersToBroker = new Relay(vertx, brokerPort);
        Relay terminalToServer = new Relay(vertx, httpPort);
        databaseUrl = Machine.postgresUrl(serverToDatabase.port);

        Path config = scratch.folder().resolve("broker");
        Program.mustRun(prepago("broker-config", "--out", config, "--port", brokerPort, "--user", USER), logs);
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

    private List<String> prepago(Object... arguments) {
        return Program.command(
                Program.command(Jvm.command(List.of(), MAIN), arguments), "--data", data, "--db", databaseUrl);
    }

    private static String address(int port) {
        return Relay.LOOPBACK + ":" + port;
    }

    private static UsageException missing(String program) {
        return new UsageException(
                program + " was not found: the soak needs PostgreSQL and Mosquitto 2 on this machine");
    }
}
