package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prepago.tools.system.LinkedMeters.MARCH;
import static org.prepago.tools.system.Utility.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.installation.StartException;
import org.prepago.tools.cli.server.Stored;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.lab.soak.Machine;
import org.prepago.tools.lab.soak.Program;

/** Two servers on one PostgreSQL, through the life of two real Mosquittos: one is added, and the other retired. */
class SeveralBrokersIT {
    private final int old = Machine.freePort();
    private final int added = Machine.freePort();
    private final Map<Integer, Process> brokers = new HashMap<>();
    private final List<Server> servers = new ArrayList<>();
    private final List<Meter> meters = new ArrayList<>();

    @TempDir
    private Path folder;

    private String database;

    @AfterEach
    void stop() {
        meters.forEach(meter -> meter.startClosing(Duration.ZERO));
        servers.forEach(Server::close);
        brokers.values().forEach(broker -> broker.destroyForcibly().onExit().join());
    }

    @Test
    void eachMeterIsReachedThroughItsOwnBrokerFromEitherServer() throws Exception {
        assumeTrue(Machine.mosquitto().isPresent(), "Mosquitto is not installed");
        database = Engine.POSTGRESQL.newDatabase(folder);
        startBroker(old, "");
        Program.mustRun(List.of("cp", "-r", "data", "data2"), folder);
        ServerClient alone = serve("data", broker(old, false));
        alone.setClock(MARCH);
        Meter earlier = connect(alone.register("ec/residential"), old);
        // As an earlier release left it.
        Engine.execute(database, "DELETE FROM meter_brokers");
        servers.remove(0).close();

        // A server starts while one of its brokers is away, though not while all are.
        assertThrows(StartException.class, () -> serve("data", broker(added, false)));
        ServerClient first = serve("data", broker(old, false), broker(added, false));
        assertEquals("away the broker at 127.0.0.1:" + added + " is away", readiness(first));
        startBroker(added, " --share " + url(added));
        ServerClient second = serve("data2", broker(added, false), broker(old, false));
        eventually("connected ", () -> readiness(first));

        Map<Integer, Meter> shares = new HashMap<>();
        for (Profile profile : List.of(first.register("ec/residential"), first.register("ec/residential"))) {
            int port =
                    URI.create(profile.link().orElseThrow().broker().toString()).getPort();
            shares.put(port, connect(profile, port));
            assertFalse(hasAccount(port == old ? added : old, profile.number()));
        }
        assertFalse(hasAccount(added, earlier.read().number()));
        for (Meter meter : List.of(earlier, shares.get(old), shares.get(added))) {
            assertPushed(first, meter);
            assertPushed(second, meter);
        }

        brokers.get(old).destroyForcibly().onExit().join();
        eventually("away the broker at 127.0.0.1:" + old + " is away", () -> readiness(second));
        assertPushed(second, shares.get(added));
        String metrics =
                new String(second.transfer("GET", "/metrics", "text/plain", new byte[0]), StandardCharsets.UTF_8);
        assertTrue(metrics.contains("prepago_share_connected{broker=\"127.0.0.1:" + old + "\"} 0"), metrics);
        assertTrue(metrics.contains("prepago_share_connected{broker=\"127.0.0.1:" + added + "\"} 1"), metrics);

        retire(first, shares.get(old), earlier);
    }

    private void retire(ServerClient first, Meter stranded, Meter earlier) throws Exception {
        buy(first, stranded);
        servers.remove(1).close();
        brokers.get(added).destroyForcibly().onExit().join();
        startBroker(added, " --share " + url(added) + " --share " + url(old) + " --with-unplaced");
        assertTrue(hasAccount(added, earlier.read().number()));
        ServerClient second = serve("data2", broker(old, true), broker(added, false));
        for (int i = 0; i < 2; i++) {
            assertEquals(
                    url(added),
                    second.register("ec/residential")
                            .link()
                            .orElseThrow()
                            .broker()
                            .toString());
        }

        stranded.startClosing(Duration.ZERO);
        Meter moved = connect(stranded.profile(), added);

        assertEquals("127.0.0.1:" + added, brokerOnRecord(moved.read().number()));
        eventually("away the broker at 127.0.0.1:" + old + " is away", () -> readiness(first));
        assertPushed(first, moved);
    }

    private static String url(int port) {
        return "mqtt://127.0.0.1:" + port;
    }

    private static OutsideBroker broker(int port, boolean retiring) {
        return new OutsideBroker(URI.create(url(port)), URI.create(url(port)), Optional.empty(), retiring);
    }

    private ServerClient serve(String data, OutsideBroker... through) throws IOException {
        ServerSettings settings =
                ServerSettings.sandbox(folder.resolve(data)).storingIn(database).through(List.of(through));
        Server server = new Server(settings, InstantSource.system(), new SecureRandom());
        servers.add(server);
        return new ServerClient(server.http().toString(), Files.readString(server.adminKeyFile()));
    }

    private void startBroker(int port, String share) throws IOException, InterruptedException {
        new Stored(folder)
                .expect(
                        0,
                        "broker-config --data @data --out @broker" + port + " --db " + database + " --port " + port
                                + " --user " + System.getProperty("user.name") + share);
        Path log = Files.createTempFile(folder, "mosquitto", ".log");
        Path config = folder.resolve("broker" + port).resolve("mosquitto.conf");
        brokers.put(
                port,
                new ProcessBuilder(Machine.mosquitto().orElseThrow().toString(), "-c", config.toString())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start());
        eventually("true", () -> "" + read(log).contains("running"));
    }

    private Meter connect(Profile profile, int port) throws InterruptedException {
        eventually("true", () -> "" + hasAccount(port, profile.number()));
        Meter meter = Meter.inMemory(profile, MARCH);
        meters.add(meter);
        meter.connect(Broker.parse(url(port)), LinkTiming.ONE_METER);
        Utility.sync(meter);
        return meter;
    }

    private boolean hasAccount(int port, String meter) {
        return read(folder.resolve("broker" + port).resolve("dynamic-security.json"))
                .contains(meter);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String readiness(ServerClient server) {
        JsonNode ready = server.call("GET", "/ready", null);
        Stream<String> warnings = ready.path("warnings").valueStream().map(JsonNode::asText);
        return ready.get("broker").asText() + " "
                + String.join(
                        ", ",
                        warnings.filter(text -> text.startsWith("the broker")).toList());
    }

    private static void buy(ServerClient server, Meter meter) {
        server.buy(UUID.randomUUID().toString(), meter.read().number(), ServerClient.By.KWH, BigDecimal.TEN);
    }

    private static void assertPushed(ServerClient server, Meter meter) throws InterruptedException {
        BigDecimal expected = meter.read().remainingKwh().add(BigDecimal.TEN);
        buy(server, meter);
        eventually(expected.stripTrailingZeros().toPlainString(), () -> Utility.credit(meter));
    }

    private String brokerOnRecord(String meter) throws SQLException {
        try (Connection connection = DriverManager.getConnection(database);
                ResultSet row = connection
                        .createStatement()
                        .executeQuery("SELECT broker FROM meter_brokers WHERE meter = '" + meter + "'")) {
            assertTrue(row.next());
            return row.getString(1);
        }
    }
}
